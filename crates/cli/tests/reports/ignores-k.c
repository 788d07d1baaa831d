// boxes judge ignores-k.c --with right.h --tests inputs/folder --subtask 3
// One trip carries any number of souvenirs.
#include "right.h"
long long delivery(int n, int k, int l, int p[]) {
    return least(l, right(n, k, l, p));
}
