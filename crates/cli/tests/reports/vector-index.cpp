// boxes judge vector-index.cpp --with right.h --tests - < inputs/example.in
// Its answer is right, but it reads past the size of a vector.
#include <vector>
#include "right.h"
long long delivery(int n, int k, int l, int p[]) {
    std::vector<int> v(n);
    v.reserve(99);
    volatile int beyond = v[n];
    return right(n, k, l, p);
}
