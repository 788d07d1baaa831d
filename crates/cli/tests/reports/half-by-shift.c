// boxes judge half-by-shift.c --tests inputs/folder --subtask 1
// It is right with `<=` on line 6.
long long delivery(int n, int k, int l, int p[]) {
    long long sum = 0;
    for (int i = 0; i < n; i++) {
        if (p[i] < l >> 1) sum += 2 * p[i];
        else if (p[i] > l >> 1) sum += 2 * (l - p[i]);
    }
    return sum;
}
