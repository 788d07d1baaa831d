// boxes judge java-syntax.java --tests - < inputs/example.in
// A semicolon is missing. The judge should add nothing.
class boxes {
    long delivery(int n, int k, int l, int[] p) {
        return 10
    }
}
