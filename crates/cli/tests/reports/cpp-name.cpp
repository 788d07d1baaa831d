// boxes judge cpp-name.cpp --tests - < inputs/example.in
// `total` is not declared. The judge should add nothing.
long long delivery(int n, int k, int l, int p[]) {
    return total;
}
