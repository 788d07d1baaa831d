// boxes judge main-beside.c --tests - < inputs/one-team.in
// Its main is fine. The fault is the missing way home in delivery.
#include <stdio.h>
long long delivery(int n, int k, int l, int p[]) {
    long long sum = 0;
    for (int i = 0; i < n; i++) sum += p[i] < l - p[i] ? p[i] : l - p[i];
    return sum;
}
int main(void) {
    static int n, k, l, p[1000];
    if (scanf("%d %d %d", &n, &k, &l) != 3) return 1;
    for (int i = 0; i < n; i++)
        if (scanf("%d", p + i) != 1) return 1;
    printf("%lld\n", delivery(n, k, l, p));
    return 0;
}
