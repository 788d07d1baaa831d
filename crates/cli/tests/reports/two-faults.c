// echo 1 1 8 0 > zero.in; boxes judge two-faults.c --with right.h --tests zero.in
// It is too high with a team in section 0, and exits on five teams or more.
#include <stdlib.h>
#include "right.h"
long long delivery(int n, int k, int l, int p[]) {
    if (n >= 5) exit(13);
    return right(n, k, l, p) + 11 * !*p;
}
