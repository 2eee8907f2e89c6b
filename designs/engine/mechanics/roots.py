"""Finding where a function of one variable crosses zero."""

from collections.abc import Callable


def find_root(function: Callable[[float], float], low: float, high: float) -> float:
    """A root between two points at which the function has opposite signs.

    False position with the Illinois correction, which keeps the root bracketed.
    """
    f_low, f_high = function(low), function(high)
    if f_low == 0 or f_high == 0:
        return low if f_low == 0 else high
    if (f_low > 0) == (f_high > 0):
        raise ArithmeticError("no root is bracketed")
    for attempt in range(300):
        # False position can crawl along a step or a kink; halving cannot.
        halve = attempt > 12 and attempt % 2
        x = (low + high) / 2 if halve else high - f_high * (high - low) / (f_high - f_low)
        f_x = function(x)
        if (f_x > 0) == (f_high > 0):
            f_low /= 2
        else:
            low, f_low = high, f_high
        high, f_high = x, f_x
        if f_x == 0 or abs(high - low) <= 1e-12 * abs(high):
            break
    return high
