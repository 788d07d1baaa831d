// boxes judge count-and-slip.c --subtask 1-3
// Two faults: it reads a count of tests, and it ignores K.
#include <stdio.h>
int main(void) {
    int tests, n, k;
    long long l, p;
    if (scanf("%d", &tests) != 1) return 0;
    while (tests-- && scanf("%d %d %lld", &n, &k, &l) == 3) {
        long long sum = 0;
        while (n-- && scanf("%lld", &p) == 1) sum += 2 * (p < l - p ? p : l - p);
        printf("%lld\n", sum);
    }
    return 0;
}
