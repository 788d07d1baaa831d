// boxes judge missing-header.c --tests - < inputs/example.in
// The header does not exist.
#include <gmp-9.h>
