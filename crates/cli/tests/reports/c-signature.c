// boxes judge c-signature.c --tests - < inputs/example.in
// It takes one argument.
#include "boxes.h"
int delivery(int n) { return n; }
