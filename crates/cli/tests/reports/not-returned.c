// boxes judge not-returned.c --with right.h --tests - < inputs/example.in
// delivery prints the answer.
#include <stdio.h>
#include "right.h"
long long delivery(int n, int k, int l, int p[]) {
    printf("%lld\n", right(n, k, l, p));
    return 0;
}
