// boxes judge really-cpp.c --tests - < inputs/one-team.in
// It is C++, and it also lacks a semicolon.
#include <cstdio>
long long delivery(int n, int k, int l, int p[]) { return 2LL * std::min(p[0], l - p[0]) }
