// boxes judge macro-loop.c --tests inputs/one-team.in --subtask 1
// The loop starts at 1. Changing the macro would mend it too, but not all its uses.
#define rep(i, from, to) for (int i = from - 1 + 1; i < to; i++)
long long a[9];
long long b[9 + 1];
enum { ONE = 1 };
long long delivery(int n, int k, int l, int p[]) {
    long long total = 0;
    rep(i, 1, n) total += 2 * (p[i] < l - p[i] ? p[i] : l - p[i]);
    return total; /* i < 1 */
}
