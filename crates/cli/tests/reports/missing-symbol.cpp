// boxes judge missing-symbol.cpp --tests - < inputs/example.in
// `helper` is declared, but defined in no file.
int helper();
long long delivery(int n, int k, int l, int p[]) {
    return helper();
}
