"""Reinforced-concrete design to ACI 318. `calculate` is the whole of the Python interface."""

from rcweb.library import Calculation, calculate

__all__ = ["Calculation", "calculate"]
