// echo 1 1 1000000000 5 > inputs/folder/huge.in; boxes judge walks-the-hall.c --time-limit 0.1 --tests inputs/folder --subtask 1
// Its time grows with L.
#include <time.h>
#include "right.h"
long long delivery(int n, int k, int l, int p[]) {
    while (clock() < 0.001 * l) {}
    return right(n, k, l, p);
}
