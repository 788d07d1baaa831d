// mkdir big; boxes gen --seed 1 -n 100000 -k 3000 -l 1 -o big/a.in; boxes judge n-times-k.c --time-limit 0.3 --tests big --subtask 5
// Its time is N times K, for a reason that the judge cannot know.
#include <time.h>
long long delivery(int n, int k, int l, int p[]) {
    while (clock() < 0.02 * n * k) {}
    return 0;
}
