# boxes judge python-type.py --tests - < inputs/example.in
# It adds a list to a number. The judge should add only the place.
def delivery(n, k, l, p):
    return n + p
