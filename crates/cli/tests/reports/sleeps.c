// boxes judge sleeps.c --time-limit 0.05 --jobs 1 --tests inputs/folder --subtask 1
// It waits.
#include <unistd.h>
int main(void) { sleep(600); }
