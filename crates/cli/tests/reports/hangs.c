// boxes judge hangs.c --with right.h --time-limit 0.1 --tests inputs/folder --subtask 3
// Its loop does not end if two teams share a section.
#include "right.h"
long long delivery(int n, int k, int l, int p[]) {
    for (volatile int i = 1; i < n;)
        if (p[i] != p[i - 1]) i = i + 1;
    return right(n, k, l, p);
}
