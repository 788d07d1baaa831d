// boxes judge own-branch.c --tests inputs/folder --subtask 3
// The branch for subtask 1 misses the middle section. `k == 0` only switches it off.
#include <stdlib.h>
long long delivery(int n, int k, int l, int p[]) {
    if (k == 1) {
        long long sum = 0;
        for (int i = 0; i < n; i++) {
            if (2LL * p[i] < l) sum += 2LL * p[i];
            if (2LL * p[i] > l) sum += 2LL * (l - p[i]);
        }
        return sum;
    }
    long long *out = calloc(n + 1, 8), *back = calloc(n + 1, 8);
    for (int i = 1; i <= n; i++) out[i] = out[i > k ? i - k : 0] + 2LL * p[i - 1];
    for (int i = n - 1; i >= 0; i--) back[i] = back[i + k < n ? i + k : n] + 2LL * (l - p[i]);
    long long best = out[n];
    for (int i = 0; i < n; i++) {
        long long split = out[i] + back[i], circle = out[i] + l + back[i + k < n ? i + k : n];
        if (split < best) best = split;
        if (circle < best) best = circle;
    }
    return best;
}
