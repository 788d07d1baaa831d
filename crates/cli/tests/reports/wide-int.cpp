// boxes judge wide-int.cpp --tests - < inputs/example.in
// The macro changes the signature.
#include "boxes.h"
#define int long long
int delivery(int n, int k, int l, int p[]) { return 10; }
