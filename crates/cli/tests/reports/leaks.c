// boxes judge leaks.c --memory-limit 40 --tests inputs/folder --subtask 1
// It allocates without end. Its large array is never touched.
#include <stdlib.h>
long long unused[40000000];
long long delivery(int n, int k, int l, int p[]) {
    if (l < 0) return unused[n]++;
    for (;;) {
        volatile char* block = malloc(1 << 20);
        for (int i = 0; i < 1 << 20; i += 4096) block[i] = 1;
    }
}
