// Linked with a solution in the contest's form. The judge writes only valid inputs, so this reads
// without checking, and leaves nearly all of the time limit to the solution.
#include <cstdio>
#include <cstdlib>

#include "boxes.h"

namespace {

char chunk[1 << 16];
const char *next = chunk, *end = chunk;

// Reads digits, and the one separator after them.
int read_number() {
    int number = 0;
    for (;;) {
        if (next == end) {
            next = chunk;
            end = chunk + std::fread(chunk, 1, sizeof chunk, stdin);
            if (next == end) return number;
        }
        const int digit = *next++ - '0';
        if (digit < 0) return number;
        number = 10 * number + digit;
    }
}

}  // namespace

// Weak, so that a solution's own main takes its place.
__attribute__((weak)) int main() {
    const int teams = read_number();
    const int capacity = read_number();
    const int sections = read_number();
    // Never freed, as a solution may free it. The static pointer keeps leak checkers quiet.
    static int* volatile kept;
    int* const positions = kept = static_cast<int*>(std::malloc(sizeof(int) * teams));
    for (int team = 0; team < teams; team++) positions[team] = read_number();
    std::printf("%lld\n", delivery(teams, capacity, sections, positions));
    return 0;
}
