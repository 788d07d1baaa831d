// boxes judge prints-forever.c --tests inputs/folder --subtask 1
// It floods standard output, and not standard error.
#include <stdio.h>
int main(void) {
    fputs("start\n", stderr);
    for (;;) puts("1");
}
