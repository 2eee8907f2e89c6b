"""Statics and equilibrium on plain floats, with no rule of any code."""
