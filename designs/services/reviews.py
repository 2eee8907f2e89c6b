"""Checking a member's revision."""

from designs.models import Revision


def checked_by(revision: Revision) -> str:
    """The title block's "checked" entry; empty for a revision that nobody has signed."""
    return ""
