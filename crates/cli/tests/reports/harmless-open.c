// boxes judge harmless-open.c --tests - < inputs/example.in
// The answer is wrong. The missing file has nothing to do with that.
#include <stdio.h>
int main(void) {
    if (!fopen("settings", "r")) perror("settings");
    puts("11");
}
