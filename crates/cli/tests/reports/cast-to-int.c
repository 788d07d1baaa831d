// echo 3 1 1000000000 500000000 500000000 500000000 > big.in; boxes judge cast-to-int.c --with right.h --tests big.in --subtask 1
// It cuts the answer to 32 bits.
#include "right.h"
long long delivery(int n, int k, int l, int p[]) {
    return (int)right(n, k, l, p);
}
