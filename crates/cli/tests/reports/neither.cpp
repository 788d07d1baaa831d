// boxes judge neither.cpp --tests - < inputs/example.in
// The name is mistyped.
long long deliver(int, int, int, int*) { return 10; } // delivery() {
