# boxes judge innocent-space.py --tests - < inputs/example.in
# A bracket is not closed. The non-breaking space is in a comment.
print(10 # a b
