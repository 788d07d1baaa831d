// ulimit -v 8000000; boxes judge no-sanitisers.c --tests - < inputs/example.in 2>&1 | sed 's/start (.*/start (…)/'
// Right, but the sanitisers have no room to start.
long long delivery(int n, int k, int l, int p[]) {
    return 10;
}
