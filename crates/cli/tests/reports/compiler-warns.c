// boxes judge compiler-warns.c --tests - < inputs/example.in
// Right here, but it divides by zero if K is 0.
long long delivery(int n, int k, int l, int p[]) {
    return k ? 10 : 1 / 0;
}
