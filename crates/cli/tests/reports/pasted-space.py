# boxes judge pasted-space.py --tests - < inputs/example.in
# Line 4 has a non-breaking space. The one in the comment does no harm.
# a b
x = 10
print(x)
