// boxes judge cpp-type.cpp --tests - < inputs/example.in
// It returns a pointer. The judge should add nothing.
long long delivery(int n, int k, int l, int p[]) {
    return p;
}
