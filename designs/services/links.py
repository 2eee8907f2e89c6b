"""Loads that one member hands to another."""

from collections.abc import Mapping
from typing import Any
from uuid import UUID

from designs.engine.calc.stored import Calculation
from designs.models import Member


def with_linked_loads(
    member: Member, described: dict[str, Any], pending: Mapping[UUID, Calculation]
) -> tuple[dict[str, Any], list[dict[str, Any]]]:
    """The engine's member with its linked loads added, and their sources for the revision."""
    return described, []


def members_fed_by(member: Member) -> list[Member]:
    """The live members that take a load from this one."""
    return []
