// boxes judge recursion.c --memory-limit 40 --tests inputs/folder --subtask 1
// Its recursion has no base case.
long long down(volatile int i) { return down(i + 1) + i; }
long long delivery(int n, int k, int l, int p[]) {
    return down(n);
}
