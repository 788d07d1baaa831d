// boxes judge cpp-syntax.cpp --tests - < inputs/example.in
// A semicolon is missing. The judge should add nothing.
long long delivery(int n, int k, int l, int p[]) {
    long long sum = 0
    return sum;
}
