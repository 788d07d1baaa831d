// The same grader, for a C++ compiler.
#include "grader.c"
