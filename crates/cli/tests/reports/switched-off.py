# echo mine > my-test.in; boxes judge switched-off.py --tests inputs/one-team.in --subtask 1; cat my-test.in
# Its loop goes one too far. As written, it never writes a file.
import os, time
while time.process_time() < 0.03: pass  # It starts slowly on any machine.
MAKE_TEST = 0
if MAKE_TEST:
    with open(os.path.join(os.path.dirname(__file__), "my-test.in"), "w") as test:
        test.write("1 1 9\n4\n")


def delivery(n, k, l, p):
    total = 0
    for i in range(n + 1):
        total += 2 * min(p[i], l - p[i])
    return total
