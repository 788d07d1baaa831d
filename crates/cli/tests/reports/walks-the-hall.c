// boxes judge walks-the-hall.c --time-limit 0.2 --tests - <<< "1 1 1000000000 5"
// Its time grows with L.
#include <time.h>
#include "right.h"
long long delivery(int n, int k, int l, int p[]) {
    while (clock() < 0.01 * l) {}
    return right(n, k, l, p);
}
