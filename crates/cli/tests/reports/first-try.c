// boxes judge first-try.c --subtask 1-3
// It is meant for subtask 1, and its one fault there is the int.
long long delivery(int n, int k, int l, int p[]) {
    int sum = 0;
    for (int i = 0; i < n; i++) sum += 2 * (p[i] < l - p[i] ? p[i] : l - p[i]);
    return sum;
}
