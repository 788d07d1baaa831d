// boxes judge never-ends.c --time-limit 0.1 --tests - < inputs/one-team.in
// Its loop ends on no input.
long long delivery(int n, int k, int l, int p[]) {
    for (volatile int i = 0; i < n;) {}
    return 0;
}
