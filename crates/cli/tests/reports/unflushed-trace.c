// boxes judge unflushed-trace.c --tests - < inputs/example.in
// It aborts with a trace still in its buffer.
#include <stdio.h>
#include <stdlib.h>
int main(void) {
    printf("step one\nstep two\n");
    abort();
}
