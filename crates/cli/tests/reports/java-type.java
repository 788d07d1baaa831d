// boxes judge java-type.java --tests - < inputs/example.in
// It returns an array. The judge should add nothing.
class boxes {
    long delivery(int n, int k, int l, int[] p) {
        return p;
    }
}
