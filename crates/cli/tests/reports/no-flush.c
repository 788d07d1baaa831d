// boxes judge no-flush.c --with right.h --tests - < inputs/example.in
// It exits before its answer is flushed, so it fails with any input.
#include <stdio.h>
#include "right.h"
#include <unistd.h>
int n, k, l, p[1000];
int main(void) {
    if (scanf("%d %d %d", &n, &k, &l) != 3) return 1;
    for (int i = 0; i < n; i++)
        if (scanf("%d", p + i) != 1) return 1;
    printf("%lld\n", right(n, k, l, p));
    _exit(0);
}
