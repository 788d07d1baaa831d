# boxes judge python-name.py --tests - < inputs/example.in
# `total` is not defined. The judge should add only the place.
def delivery(n, k, l, p):
    return total
