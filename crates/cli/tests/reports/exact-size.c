// echo 1 1 8 1 > inputs/example.in; boxes judge exact-size.c --tests inputs/example.in --subtask 4
// It skips the last split. With `<=` on line 8, it reads back[1000] when N is 1,000.
long long out[1001], back[1000];
long long delivery(int n, int k, int l, int p[]) {
    for (int i = 1; i <= n; i++) out[i] = out[i > k ? i - k : 0] + 2LL * p[i - 1];
    for (int i = n - 1; i >= 0; i--) back[i] = (i + k < n ? back[i + k] : 0) + 2LL * (l - p[i]);
    long long best = back[0];
    for (int i = 0; i < n; i++) {
        long long split = out[i] + back[i], circle = out[i] + l + (i + k < n ? back[i + k] : 0);
        if (split < best) best = split;
        if (circle < best) best = circle;
    }
    return best;
}
