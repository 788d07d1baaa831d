"""Calls a solution in the contest's form: grader.py FILE.

With `check` after the file, it prints "callable", or the signature that it found, and calls nothing.
"""

import os
import sys
from array import array


def load(path):
    """Runs the file as a module, so that a block under `if __name__ == "__main__"` stays out."""
    module = sys.modules["solution"] = type(sys)("solution")
    module.__file__ = path
    sys.path[0] = os.path.dirname(path)
    with open(path, "rb") as file:
        exec(compile(file.read(), path, "exec"), module.__dict__)
    return getattr(module, "delivery", None)


def check(path):
    import inspect

    delivery = load(path)
    if callable(delivery):
        try:
            inspect.signature(delivery).bind(1, 1, 1, [0])
        except TypeError:
            return print("\ndelivery" + str(inspect.signature(delivery)))
        print("\ncallable")


def grade(path):
    with open("boxes.in", "rb") as text:
        teams, capacity, sections = map(int, text.readline().split())
    # Parsing ten million numbers would take most of the time limit.
    words = array("I")
    with open("boxes.bin", "rb") as file:
        words.fromfile(file, teams)
    positions = words.tolist()
    del words
    sys.setrecursionlimit(1_100_000 + 4 * teams)
    sys.tracebacklimit = 100
    print(load(path)(teams, capacity, sections, positions), flush=True)
    # Freeing the positions one by one would count as the solution's time.
    sys.stderr.flush()
    os._exit(0)


if sys.argv[2:]:
    check(sys.argv[1])
else:
    grade(sys.argv[1])
