import json
import zlib
from typing import Any

from django.db import models
from django.db.backends.base.base import BaseDatabaseWrapper

_ENCODER = json.JSONEncoder(separators=(",", ":"), allow_nan=False, check_circular=False)


def pack(document: object) -> bytes:
    return zlib.compress(_ENCODER.encode(document).encode())


class Packed(dict[str, Any]):
    """Part of a document, with the whole of it packed, for storing many quickly."""

    def __init__(self, part: dict[str, Any], whole: bytes) -> None:
        super().__init__(part)
        self.whole = whole


class DocumentField(models.Field[Any, Any]):
    """JSON that comes back exactly as it went in, stored compressed.

    PostgreSQL's jsonb reorders keys, and the order of a calculation's keys is part of its record.
    """

    def get_internal_type(self) -> str:
        return "BinaryField"

    def get_db_prep_value(
        self, value: Any, connection: BaseDatabaseWrapper, prepared: bool = False
    ) -> bytes:
        return value.whole if isinstance(value, Packed) else pack(value)

    def from_db_value(self, value: bytes | None, *_: object) -> Any:
        return None if value is None else json.loads(zlib.decompress(value))

    def value_to_string(self, obj: models.Model) -> Any:
        """Serializers take the document itself, as they do from a JSONField."""
        return self.value_from_object(obj)
