// boxes judge floods.c --tests inputs/folder --subtask 1
// It writes to standard error without end.
#include <stdio.h>
int main(void) {
    static char block[1 << 16];
    for (;;) fwrite(block, 1, sizeof block, stderr);
}
