// boxes judge missing-class.java --tests - < inputs/example.in
// `Helper` is a class of the student's, in a file that was not handed in.
class boxes {
    long delivery(int n, int k, int l, int[] p) {
        return Helper.solve(n, k, l, p);
    }
}
