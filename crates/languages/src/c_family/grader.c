/* Calls a solution in the contest's form, as C or as C++: link it with yours, and give the program
   an input on its standard input. It reads quickly and checks nothing; `boxes validate` does. */
#include <stdio.h>
#include <stdlib.h>

#include "boxes.h"

static char chunk[1 << 16];

/* Reads `count` numbers, with any blank space round them. */
static void read_numbers(int* numbers, int count) {
    static const char *saved = chunk, *end = chunk;
    const char* next = saved;
    int index;
    for (index = 0; index < count; index++) {
        int number = 0, has_digits = 0;
        for (;; next++) {
            if (next == end) {
                next = chunk;
                end = chunk + fread(chunk, 1, sizeof chunk, stdin);
                if (next == end) break;
            }
            if (*next >= '0') {
                number = 10 * number + (*next - '0');
                has_digits = 1;
            } else if (has_digits) {
                break;
            }
        }
        if (!has_digits) {
            fputs("the input ends too soon\n", stderr);
            exit(1);
        }
        numbers[index] = number;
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
