// Right, with the header that most solutions include.
#include <bits/stdc++.h>

#include "boxes.h"
#include "right.h"

long long delivery(int n, int k, int l, int p[]) { return right(n, k, l, p); }
