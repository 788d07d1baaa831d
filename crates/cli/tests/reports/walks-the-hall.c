// mkdir t; echo 1 1 8 5 > t/1.in; echo 1 1 1000000000 5 > t/2.in; boxes judge walks-the-hall.c --with right.h --time-limit 0.2 --tests t --subtask 1
// Its time grows with L.
#include <time.h>
#include "right.h"
long long delivery(int n, int k, int l, int p[]) {
    while (clock() < 0.06 * l) {}
    return right(n, k, l, p);
}
