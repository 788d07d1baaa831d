// A start for your own solution. Fill it in, then run: boxes judge examples/boxes.c
#include "boxes.h"

// The fewest seconds to serve N teams, K at a time, in a hall of L sections. p is sorted.
long long delivery(int N, int K, int L, int p[]) {
    return 0;
}
