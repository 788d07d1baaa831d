// echo 3 1 1000000000 500000000 500000000 500000000 > big.in; boxes judge small-power.c --tests big.in --subtask 3
// Its infinity is too small. `pow(10, 10)` would fail on eleven teams.
#include <math.h>
long long out[2000], back[2000];
long long delivery(int n, int k, int l, int p[]) {
    for (int i = 1; i <= n; i++) out[i] = out[i > k ? i - k : 0] + 2LL * p[i - 1];
    for (int i = n - 1; i >= 0; i--) back[i] = back[i + k < n ? i + k : n] + 2LL * (l - p[i]);
    long long best = pow(10, 9) + 7;
    for (int i = 0; i <= n; i++) {
        long long split = out[i] + back[i], circle = out[i] + l + back[i + k < n ? i + k : n];
        if (split < best) best = split;
        if (circle < best) best = circle;
    }
    return best;
}
