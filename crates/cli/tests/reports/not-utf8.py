# boxes judge not-utf8.py --tests - < inputs/example.in
# A comment is in Windows-1251.
print(10)
# при
