# boxes judge missing-module.py --tests - < inputs/example.in
# The module is not installed.
import no_such_package

print(10)
