"""The pages for what no view answered."""

import errno
import logging
import sys

from django.conf import settings
from django.core.exceptions import RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.db import InterfaceError, InternalError, OperationalError
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string

from designs.exchange.text import LARGEST_FILE

logger = logging.getLogger(__name__)

_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    limits: dict[type[Exception], str] = {
        RequestDataTooBig: f"A form takes up to {LARGEST_FILE // 2**20} MB of text.",
        TooManyFieldsSent: f"A form takes up to {settings.DATA_UPLOAD_MAX_NUMBER_FIELDS:,} values.",
        TooManyFilesSent: f"A form takes up to {settings.DATA_UPLOAD_MAX_NUMBER_FILES} files.",
    }
    if limit := limits.get(type(exception)):
        return _page(413, limit=limit)
    if _is_of_storage(exception):  # Django blames the request when its session cannot be saved
        logger.error("A session could not be saved.", exc_info=exception)
        return _page(503)
    return _page(400)


def server_error(request: HttpRequest) -> HttpResponse:
    return _page(503 if _is_of_storage(sys.exception()) else 500)


def _is_of_storage(error: BaseException | None) -> bool:
    if error is None:
        return False
    if isinstance(error, OSError) and error.errno in _NO_ROOM:
        return True
    of_database = isinstance(error, OperationalError | InterfaceError | InternalError)
    return of_database or _is_of_storage(error.__context__)


def _page(status: int, **context: str) -> HttpResponse:
    """Drawn without the request, whose user would have to come from the database."""
    return HttpResponse(render_to_string(f"{status}.html", context), status=status)
