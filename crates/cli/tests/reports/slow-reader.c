// mkdir big; boxes gen --seed 1 -n 600000 -k 1 -l 999999999 -o big/a.in; boxes judge slow-reader.c --time-limit 0.4 --tests big --subtask 5
// It spends a long time on each character.
#include <stdio.h>
int main(void) {
    while (getchar() != EOF)
        for (volatile int i = 0; i < 2000; i++) {}
}
