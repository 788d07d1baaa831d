// boxes judge huge-array.c --tests - < inputs/example.in
// Its table takes 24 GB, which does not link.
long long table[1000001][3001], other[1000001][3001];
long long delivery(int n, int k, int l, int p[]) {
    table[n][k] = other[k][n] = l;
    return table[k][n] + other[n][k];
}
