// boxes judge deep-stack.c --with right.h --tests - < inputs/example.in
// Right, with 16 MB on the stack.
#include "right.h"
long long delivery(int n, int k, int l, int p[]) {
    volatile char room[16 << 20];
    for (int i = sizeof room - 1; i >= 0; i -= 4096) room[i] = 0;
    return right(n, k, l, p);
}
