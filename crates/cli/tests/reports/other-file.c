// boxes judge other-file.c --tests - < inputs/example.in
// It opens a file that is not there.
#include <stdio.h>
int main(void) {
    int n = 0;
    FILE* file = fopen("in.txt", "r");
    if (file && fscanf(file, "%d", &n) != 1) return 1;
    printf("%d\n", n);
}
