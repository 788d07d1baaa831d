// boxes judge java-crash.java --tests - < inputs/example.in
// It reads past the array.
class boxes {
    long delivery(int n, int k, int l, int[] p) {
        return p[n];
    }
}
