// boxes judge missing-import.java --tests - < inputs/example.in
// `Scanner` and `ArrayList` lack their imports, and `N` is a typing mistake. No file is missing.
class Main {
    public static void main(String[] arguments) {
        new ArrayList<Integer>(N).add(new Scanner(System.in).nextInt());
    }
}
