// ulimit -s 4096; boxes judge small-stack.c --with right.h --tests - < inputs/example.in
// Right, but the system limits the stack.
#include "right.h"
long long delivery(int n, int k, int l, int p[]) {
    volatile char room[6 << 20];
    for (int i = sizeof room - 1; i >= 0; i -= 4096) room[i] = 0;
    return right(n, k, l, p);
}
