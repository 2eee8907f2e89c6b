"""How the API says no."""

from collections.abc import Mapping, Sequence

from django.core.exceptions import RequestDataTooBig
from django.http import HttpRequest

from designs.exchange.member_files import read_json
from designs.exchange.text import UnreadableFile, decode


class ApiRefusal(Exception):
    """Answered as `detail`, with `errors` by name where there are any."""

    def __init__(
        self, status: int, detail: str, errors: Mapping[str, Sequence[str]] | None = None
    ) -> None:
        super().__init__(detail)
        self.status, self.errors = status, errors


def read_body(request: HttpRequest) -> object:
    try:
        return read_json(decode(request.body)[0])
    except UnreadableFile as error:
        raise ApiRefusal(400, str(error)) from error
    except RequestDataTooBig as error:
        raise ApiRefusal(413, "The request is too large.") from error
