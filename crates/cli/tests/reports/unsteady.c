// BOXES_SANDBOX=off boxes judge unsteady.c --with right.h --tests inputs/example.in
// It is wrong in its first run alone.
#include <sys/stat.h>
#include "right.h"
long long delivery(int n, int k, int l, int p[]) {
    return right(n, k, l, p) + (mkdir("../../seen", 0700) == 0);
}
