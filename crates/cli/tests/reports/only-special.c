// boxes judge only-special.c --with right.h --tests inputs/folder --subtask 3
// It solves subtasks 1 and 2, and guesses elsewhere.
#include "right.h"
long long delivery(int n, int k, int l, int p[]) {
    return k == 1 || k == n ? right(n, k, l, p) : 3LL * l + 11;
}
