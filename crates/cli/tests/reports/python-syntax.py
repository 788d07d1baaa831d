# boxes judge python-syntax.py --tests - < inputs/example.in
# A bracket is not closed. The judge should add nothing.
def delivery(n, k, l, p):
    return (10
