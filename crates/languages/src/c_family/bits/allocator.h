// GCC 13 and 14 reject their own containers if this header follows a `#pragma GCC target`.
#pragma GCC system_header

#if __GNUC__ == 13 || __GNUC__ == 14
#pragma GCC push_options
#pragma GCC reset_options
#include_next <bits/allocator.h>
#pragma GCC pop_options
#else
#include_next <bits/allocator.h>
#endif
