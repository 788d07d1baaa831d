// Up to GCC 12, this part of <string> and <iostream> also declares types such as `int64_t`.
#pragma GCC system_header

#include_next <bits/char_traits.h>
#include <stdint.h>
