// mkdir t; echo 2 2 8 5 5 > t/two.in; echo 4 1 8 1 1 1 1 > t/one.in; boxes judge second-failure.c --with right.h --tests t --subtask 1,2
// It crashes when N = K = 2, and is wrong on four teams.
#include <stdlib.h>
#include "right.h"
long long delivery(int n, int k, int l, int p[]) {
    if (n == k && n == 2) exit(13);
    return n == 4 ? 77 : right(n, k, l, p);
}
