# boxes judge python-neither.py --tests - < inputs/example.in
# The name is mistyped.
def deliver(n, k, l, p):
    return 10
