"""The kinds of member. Each module or package here, but `common`, is one and exports `KIND`."""

import pkgutil
import threading
from functools import cache
from importlib import import_module
from typing import Any

from designs.engine.kind import Kind

# Threads that import one package by different routes can find it half made.
_importing = threading.RLock()


@cache
def kind_names() -> tuple[str, ...]:
    return tuple(
        module.name for module in pkgutil.iter_modules(__path__) if module.name != "common"
    )


@cache
def find_kind(name: str) -> Kind[Any]:
    """Raises KeyError. Only the kind asked for is imported, which keeps the command quick."""
    if name not in kind_names():
        raise KeyError(name)
    with _importing:
        kind: Kind[Any] = import_module(f"{__name__}.{name}").KIND
    return kind


def all_kinds() -> list[Kind[Any]]:
    return sorted(map(find_kind, kind_names()), key=lambda kind: kind.position)
