// boxes judge missing-package.java --tests - < inputs/example.in
// The package is not in the standard library.
import com.example.Pair;
class boxes {
    long delivery(int n, int k, int l, int[] p) {
        return 10;
    }
}
