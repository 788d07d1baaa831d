#ifndef BOXES_H
#define BOXES_H

long long delivery(int N, int K, int L, int p[]);

#endif
