# echo mine > my-test.in; BOXES_SANDBOX=off boxes judge changed-copy.py --tests inputs/folder --subtask 1; cat my-test.in
# No small change fixes it. With `<=` on line 7, a copy writes a file beside itself.
import os


def delivery(n, k, l, p):
    if n + k < k + n:
        open(os.path.join(os.path.dirname(__file__), "my-test.in"), "w").close()
    return p.size
