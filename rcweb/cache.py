"""The cache, which holds the counts of sign-in attempts."""

from collections.abc import Callable
from typing import Any

from django.core.cache.backends.db import DatabaseCache
from django.db import DatabaseError, IntegrityError, connection, transaction


class Cache(DatabaseCache):
    """Django's hides a write that fails, which allauth then reports as too many attempts."""

    def _base_set(self, *args: Any, **kwargs: Any) -> bool:
        failures: list[DatabaseError] = []

        def watch(execute: Callable[..., Any], *statement: Any) -> Any:
            try:
                return execute(*statement)
            except DatabaseError as error:
                if not isinstance(error, IntegrityError):  # which is only a race for one key
                    failures.append(error)
                raise

        # SQLite finds the disk full as it commits, so the commit must be out here.
        with transaction.atomic(), connection.execute_wrapper(watch):
            stored: bool = super()._base_set(*args, **kwargs)  # type: ignore[misc]
            if failures:
                raise failures[0]
        return stored
