// mkdir big; boxes gen --seed 1 -n 30000 -k 1500 -l 1 -o big/a.in; boxes judge wide-table.c --memory-limit 150 --tests big --subtask 5
// It takes N times K of memory.
#include <stdlib.h>
long long delivery(int n, int k, int l, int p[]) {
    volatile char* table = malloc((size_t)n * k * 8);
    for (size_t i = 0; i < (size_t)n * k * 8; i += 4096) table[i] = 1;
    return 0;
}
