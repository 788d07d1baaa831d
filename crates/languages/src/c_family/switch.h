/* Stands before a source that has all its edits in it: see switched.rs. */
#ifdef __cplusplus
extern "C"
#endif
int boxes_step(int boxes_place) __attribute__((const));

/* Where C++ needs a constant, such as the size of an array, the term is one, and stays 0. */
#if defined(__cplusplus) && (__GNUC__ >= 9 || __clang_major__ >= 9)
#define BOXES_STEP(place) (__builtin_is_constant_evaluated() ? 0 : boxes_step(place))
#else
#define BOXES_STEP(place) boxes_step(place)
#endif

#define BOXES_COMPARE(left, step, written, changed, right) (step ? left changed right : left written right)
