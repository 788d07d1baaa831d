// CXX=g++ boxes judge no-initialiser.cpp --tests inputs/folder --subtask 1 | grep -A 2 '^With'
// `total` has no first value, among C++ that the switched build must get past.
struct Pair { int a; bool operator<(Pair other) const { return a < other.a; } };
template <class T, int N = 2> struct Row { T cells[N + 1]; };
constexpr int twice(int x) { return 2 * x; }
int* none() { return 0; } bool less(Pair x, Pair y) { return x < y; }
long long delivery(int n, int k, int l, int p[]) {
    static_assert(sizeof(Row<char, twice(1)>) == 3);
    auto nearer = [&](int i) { return p[i] < l - p[i] ? p[i] : l - p[i]; };
    volatile long long spoilt[1] = {7};
    long long total;
    if (l < 0) total = spoilt[0];
    for (int i = 0; i < n; i++) total += twice(nearer(i));
    return total;
}
