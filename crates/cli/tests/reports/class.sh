# bash class.sh
# A class. The table gives each reason in plain words, and the CSV by its released name.
mkdir -p class/eva
cp only-special.c class/ana.c
echo 'return 10' > class/bob.py
echo '[].pop()' > class/cem.py
echo '#include "right.h"
volatile struct { long long cells[2], after[64]; } t;
long long delivery(int n, int k, int l, int p[]) {
    if (n > k && l > k + k) return t.cells[n + n] + 1000;
    return right(n, k, l, p);
}' > class/dan.c
echo '#include "mine.h"' > class/fay.c
echo 'import mine' > class/gus.py
echo 10 > class/eva/answer.txt
boxes judge class --with right.h --tests inputs/folder --subtask 3,4 --reports out
cut -d , -f 1-4,9- out/marks.csv | tr -d '\r'
