"""Finding the least whole number that will do."""

from collections.abc import Callable


def least_passing(passes: Callable[[int], bool], first: int, last: int, singly: int) -> int | None:
    """The first `singly` numbers are tried in turn, for rounding can make a larger one fail.

    Beyond them the stride doubles, and the last stride is then halved.
    """
    failed, number, stride = first - 1, first, 1
    while not passes(number):
        if number >= last:
            return None
        if number - first >= singly:
            stride *= 2
        failed, number = number, min(number + stride, last)
    while number - failed > 1:
        middle = (failed + number) // 2
        if passes(middle):
            number = middle
        else:
            failed = middle
    return number
