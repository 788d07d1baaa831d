"""Runs a solution: launcher.py JOB COPY.

COPY lies beside this file, so Python finds the modules that the user has named. JOB is `main` to run
a whole program, `delivery` to call that, or `check` to print "callable" or the signature found.
BOXES_EDIT may hold a range of the text and its replacement.
"""

import builtins
import os
import sys

job, copy = sys.argv[1:]
# The solution gets one more copy in the run's folder, beside its input, where it may write.
path = os.path.abspath(os.path.basename(copy))
sys.argv[:] = [path]


def load(name):
    """Runs the file as a module of this name, and returns its `delivery`."""
    module = sys.modules[name] = type(sys)(name)
    module.__file__, module.__builtins__ = path, builtins
    with open(copy, "rb") as file:
        text = file.read()
    if "BOXES_EDIT" in os.environ:
        start, stop, replacement = os.environ["BOXES_EDIT"].split(" ", 2)
        text = text[: int(start)] + replacement.encode() + text[int(stop) :]
    with open(path, "wb") as file:
        file.write(text)
    exec(compile(text, copy, "exec"), module.__dict__)
    return getattr(module, "delivery", None)


def check():
    import inspect

    delivery = load("__solution__")
    if callable(delivery):
        try:
            inspect.signature(delivery).bind(1, 1, 1, [0])
        except TypeError:
            return print("\ndelivery" + str(inspect.signature(delivery)))
        print("\ncallable")


def grade():
    from array import array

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
    print(load("__solution__")(teams, capacity, sections, positions), flush=True)
    # Freeing the positions one by one would count as the solution's time.
    sys.stderr.flush()
    os._exit(0)


def report(kind, error, trace):
    """Prints a crash, less the frames of this file."""
    while trace and trace.tb_frame.f_globals is globals():
        trace = trace.tb_next
    sys.__excepthook__(kind, error.with_traceback(trace), trace)


sys.excepthook = report
if "shallow" in sys._xoptions:
    sys.setrecursionlimit(2000)
    sys.setrecursionlimit = lambda depth: None
{"main": lambda: load("__main__"), "delivery": grade, "check": check}[job]()
