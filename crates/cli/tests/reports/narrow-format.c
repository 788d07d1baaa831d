// echo 3 1 1000000000 500000000 500000000 500000000 > big.in; boxes judge narrow-format.c --with right.h --tests big.in --subtask 1
// It prints with %d.
#include <stdio.h>
#include "right.h"
int n, k, l, p[1000];
int main(void) {
    if (scanf("%d %d %d", &n, &k, &l) != 3) return 1;
    for (int i = 0; i < n; i++)
        if (scanf("%d", p + i) != 1) return 1;
    printf("%d\n", right(n, k, l, p));
}
