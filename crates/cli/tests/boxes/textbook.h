// The textbook solution, for the judge's tests to wrap, spoil or slow down.
#include <algorithm>
#include <vector>

using Time = long long;

Time textbook(int n, int k, int l, const int* p) {
    std::vector<Time> first(n + 1), rest(n + 1);
    for (int i = 1; i <= n; i++)
        first[i] = first[std::max(0, i - k)] + std::min<Time>(l, 2 * Time(p[i - 1]));
    for (int i = n - 1; i >= 0; i--)
        rest[i] = rest[std::min(n, i + k)] + std::min<Time>(l, 2 * Time(l - p[i]));
    Time best = first[n];
    for (int i = 0; i < n; i++) best = std::min(best, first[i] + rest[i]);
    return best;
}
