// echo 1 1 9 5 > odd.in; boxes judge harmless-read.c --with right.h --tests odd.in --subtask 1
// Line 7 reads out[-1] on every input, and gets 0. The fault is the 11 on line 8.
#include "right.h"
#define TWO 2
struct { long long before[8], out[2000], after[8]; } t;
long long delivery(int n, int k, int l, int p[]) {
    long long zero = t.out[n - n - 1];
    return zero + right(n, k, l, p) + 11 * (l % TWO);
}
