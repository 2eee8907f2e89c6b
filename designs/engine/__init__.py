"""The calculation engine: plain Python, with no Django, files or HTML."""

from designs.engine.calculation import calculate
from designs.engine.member_format import as_member_format

__all__ = ["as_member_format", "calculate"]
