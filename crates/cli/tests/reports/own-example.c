// boxes judge own-example.c --with right.h --tests - < inputs/one-team.in
// delivery is right, but main solves a fixed example.
#include <stdio.h>
#include "right.h"
long long delivery(int n, int k, int l, int p[]) {
    return right(n, k, l, p);
}
int main(void) {
    int p[] = {1, 2, 5};
    printf("%lld\n", delivery(3, 2, 8, p));
}
