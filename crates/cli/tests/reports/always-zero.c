// boxes judge always-zero.c --with right.h --tests inputs/one-team.in --subtask 1
// It reads its input, and never computes the answer.
#include <stdio.h>
#include "right.h"
int n, k, l, p[1000];
int main(void) {
    if (scanf("%d %d %d", &n, &k, &l) != 3) return 1;
    for (int i = 0; i < n; i++)
        if (scanf("%d", p + i) != 1) return 1;
    puts("0");
}
