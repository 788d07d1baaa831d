// boxes judge past-the-end.c --with right.h --tests inputs/folder --subtask 3
// Its answers are right, but it reads p[n]. The leak does not count.
#include <stdlib.h>
#include "right.h"
long long delivery(int n, int k, int l, int p[]) {
    volatile int beyond = p[n];
    int* volatile leaked = malloc(4);
    leaked = 0;
    return right(n, k, l, p);
}
