# boxes judge python-crash.py --tests - < inputs/example.in
# It reads past the list.
def delivery(n, k, l, p):
    return p[n]
