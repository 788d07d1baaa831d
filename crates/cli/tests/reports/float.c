// boxes judge float.c --with right.h --tests - < inputs/example.in
// It prints a double.
#include <stdio.h>
#include "right.h"
int n, k, l, p[1000];
int main(void) {
    if (scanf("%d %d %d", &n, &k, &l) != 3) return 1;
    for (int i = 0; i < n; i++)
        if (scanf("%d", p + i) != 1) return 1;
    printf("%.1f\n", (double)right(n, k, l, p));
}
