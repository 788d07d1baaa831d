// boxes judge c-type.c --tests - < inputs/example.in
// A number has no fields. The judge should add nothing.
long long delivery(int n, int k, int l, int p[]) {
    return n.size;
}
