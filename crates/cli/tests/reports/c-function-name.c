// boxes judge c-function-name.c --tests - < inputs/example.in
// C has no `min`, which some compilers leave to the linker. The judge should add nothing.
long long delivery(int n, int k, int l, int p[]) {
    return min(n, k);
}
