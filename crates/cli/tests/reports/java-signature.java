// boxes judge java-signature.java --tests - < inputs/example.in
// It returns an int.
class boxes {
    int delivery(int n, int k, int l, int[] p) {
        return 10;
    }
}
