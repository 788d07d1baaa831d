// A solution in the contest's form, with a mistake that public solutions make.
// Can you find it? `boxes judge examples/almost.cpp` gives an input that shows it.
#include "boxes.h"

#include <algorithm>
#include <vector>

long long delivery(int N, int K, int L, int p[]) {
    // The seconds for the first i teams clockwise, and for all the others counter-clockwise.
    std::vector<long long> prefix(N + 1), suffix(N + 1);
    for (int i = 1; i <= N; i++) prefix[i] = prefix[std::max(0, i - K)] + 2LL * p[i - 1];
    for (int i = N - 1; i >= 0; i--) suffix[i] = suffix[std::min(N, i + K)] + 2LL * (L - p[i]);

    long long best = suffix[0];
    for (int i = 1; i <= N; i++) {
        best = std::min(best, prefix[i] + suffix[i]);
        best = std::min(best, prefix[i] + L + suffix[std::min(N, i + K)]);
    }
    return best;
}
