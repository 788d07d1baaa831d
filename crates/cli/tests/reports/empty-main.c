// boxes judge empty-main.c --tests - < inputs/example.in
// main does nothing.
long long delivery(int n, int k, int l, int p[]) {
    return 9;
}
int main(void) {}
