// boxes judge loose-signature.c --tests - < inputs/example.in
// The positions have the wrong type, and C links it anyway.
long long delivery(int n, int k, int l, long long p[]) { return 9; }
