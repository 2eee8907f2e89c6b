from ninja import Field, Schema
from ninja.pagination import LimitOffsetPagination

_MOST = 2**31 - 1  # a database takes only so large a number


class Paging(LimitOffsetPagination):
    class Input(Schema):
        limit: int = Field(100, ge=1, le=_MOST)
        offset: int = Field(0, ge=0, le=_MOST)
