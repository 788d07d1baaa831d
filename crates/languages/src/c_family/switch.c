/* 1 if BOXES_EDIT is this place's number, -1 if it is the negative of that, and else 0. */
#include <stdlib.h>

int boxes_step(int place) {
    static int edit, is_known;
    if (!is_known) {
        edit = atoi(getenv("BOXES_EDIT"));
        is_known = 1;
    }
    return (edit == place) - (edit == -place);
}
