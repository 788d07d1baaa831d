/* Linked with a solution in the contest's form, as C or as C++. The judge writes only valid inputs,
   so this reads without checking, and leaves nearly all of the time limit to the solution. */
#include <stdio.h>
#include <stdlib.h>

#include "boxes.h"

static char chunk[1 << 16];

/* Reads `count` numbers, each with one separator after it. */
static void read_numbers(int* numbers, int count) {
    static const char *saved = chunk, *end = chunk;
    const char* next = saved;
    int index;
    for (index = 0; index < count; index++) {
        int number = 0;
        for (;; next++) {
            if (next == end) {
                next = chunk;
                end = chunk + fread(chunk, 1, sizeof chunk, stdin);
                if (next == end) exit(1);
            }
            if (*next < '0') break;
            number = 10 * number + (*next - '0');
        }
        numbers[index] = number;
        next++;
    }
    saved = next;
}

int main(void) {
    /* Never freed, as a solution may free it. The static pointer keeps leak checkers quiet. */
    static int* volatile positions;
    int first_line[3];
    read_numbers(first_line, 3);
    positions = (int*)malloc(sizeof(int) * (size_t)first_line[0]);
    read_numbers(positions, first_line[0]);
    printf("%lld\n", delivery(first_line[0], first_line[1], first_line[2], positions));
    return 0;
}
