// CFLAGS='-g -fsanitize=address' boxes judge own-sanitiser.c --tests - < inputs/example.in
// It reads p[n], and the user has turned the sanitiser on.
long long delivery(int n, int k, int l, int p[]) {
    return p[n];
}
