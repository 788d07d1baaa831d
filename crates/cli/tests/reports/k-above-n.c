// boxes judge k-above-n.c --subtask 5
// Right, unless K is above N.
long long out[1000001], back[1000001];
long long delivery(int n, int k, int l, int p[]) {
    if (k > n) return -1;
    for (int i = 1; i <= n; i++) out[i] = out[i > k ? i - k : 0] + (2LL * p[i - 1] < l ? 2LL * p[i - 1] : l);
    for (int i = 1; i <= n; i++) back[i] = back[i > k ? i - k : 0] + (2LL * p[n - i] > l ? 2LL * (l - p[n - i]) : l);
    long long best = back[n];
    for (int i = 1; i <= n; i++)
        if (out[i] + back[n - i] < best) best = out[i] + back[n - i];
    return best;
}
