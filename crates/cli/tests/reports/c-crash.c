// boxes judge c-crash.c --with right.h --tests inputs/folder --subtask 3
// An assertion fails.
#include <assert.h>
#include "right.h"
long long delivery(int n, int k, int l, int p[]) {
    assert(n < 2);
    return right(n, k, l, p);
}
