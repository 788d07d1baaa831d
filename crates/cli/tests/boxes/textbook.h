// The textbook solution, for the judge's tests to wrap, spoil or slow down. It includes nothing, as
// the library's headers would take most of each test's time.
using Time = long long;

Time least(Time a, Time b) { return a < b ? a : b; }

Time textbook(int n, int k, int l, const int* p) {
    Time *first = new Time[n + 1](), *rest = new Time[n + 1]();
    for (int i = 1; i <= n; i++) first[i] = first[i - least(i, k)] + least(l, 2 * Time(p[i - 1]));
    for (int i = n - 1; i >= 0; i--) rest[i] = rest[least(n, i + k)] + least(l, 2 * Time(l - p[i]));
    Time best = first[n];
    for (int i = 0; i < n; i++) best = least(best, first[i] + rest[i]);
    delete[] first;
    delete[] rest;
    return best;
}
