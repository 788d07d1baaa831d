# A start for your own solution. Fill it in, then run: boxes judge examples/boxes.py


def delivery(n: int, k: int, l: int, positions: list) -> int:
    """The fewest seconds to serve n teams, k at a time, in a hall of l sections. positions is sorted."""
    return 0
