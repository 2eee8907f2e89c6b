"""How the API says no."""

import json
from collections.abc import Callable, Mapping, Sequence

from django.http import HttpRequest, HttpResponse

from designs.exchange.member_files import read_json
from designs.exchange.text import UnreadableFile, decode
from designs.views.middleware import LARGEST_BODY

_DETAILS = {
    400: "The request was not understood, or named a host that is not in the server's RCWEB_URL.",
    404: "There is no such route. They are listed at /api/v1/docs.",
    405: "This route does not take that method. The Allow header lists those that it takes.",
    413: f"The request is too large. The limit is {LARGEST_BODY // 2**20} MB.",
    500: "The fault is in the server, and is recorded in its log.",
    503: "The server cannot use its database, whose disk may be full. Try again later.",
}

_Handler = Callable[[HttpRequest], HttpResponse]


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


def errors_as_json(get_response: _Handler) -> _Handler:
    """Middleware for the errors that Django answers itself, with a page."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        is_json = response.get("Content-Type", "").startswith("application/json")
        if request.path_info.startswith("/api/") and response.status_code >= 400 and not is_json:
            detail = _DETAILS.get(response.status_code, response.reason_phrase)
            response.content = json.dumps({"detail": detail})
            response["Content-Type"] = "application/json; charset=utf-8"
            response["Content-Length"] = len(response.content)
        return response

    return middleware
