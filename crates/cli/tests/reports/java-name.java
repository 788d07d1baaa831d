// boxes judge java-name.java --tests - < inputs/example.in
// `total` is not declared. The judge should add nothing.
class boxes {
    long delivery(int n, int k, int l, int[] p) {
        return total;
    }
}
