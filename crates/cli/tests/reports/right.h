// The usual right solution, for C and C++, so that each case shows only what is special about it.
static long long least(long long a, long long b) { return a < b ? a : b; }

static long long side(int teams, int k, int l, const int* p, int n, int is_clockwise) {
    long long sum = 0;
    for (int i = teams; i > 0; i -= k) sum += least(l, 2LL * (is_clockwise ? p[i - 1] : l - p[n - i]));
    return sum;
}

static long long right(int n, int k, int l, const int* p) {
    long long best = side(n, k, l, p, n, 1);
    for (int i = 0; i < n; i++) best = least(best, side(i, k, l, p, n, 1) + side(n - i, k, l, p, n, 0));
    return best;
}
