// boxes judge near-limit.c --with right.h --memory-limit 40 --tests - < inputs/example.in
// Right, with most of the memory.
#include "right.h"
long long delivery(int n, int k, int l, int p[]) {
    static volatile char room[34 << 20];
    for (int i = 0; i < 34 << 20; i += 4096) room[i] = 1;
    return right(n, k, l, p);
}
