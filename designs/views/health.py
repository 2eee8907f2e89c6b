import logging
import secrets
import shutil
from pathlib import Path

from django.contrib.auth.decorators import login_not_required
from django.core.cache import cache
from django.db import DatabaseError, InterfaceError, OperationalError, connection
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from designs.models import User

logger = logging.getLogger(__name__)

_TRIAL_BYTES = 2**16  # about as much as saving a member writes
_LEAST_FREE_BYTES = 2**20


@login_not_required
@require_safe
def healthz(request: HttpRequest) -> HttpResponse:
    fault = _fault()
    return HttpResponse(f"{fault or 'ok'}\n", "text/plain", status=503 if fault else 200)


def _fault() -> str:
    fault = "the database does not answer"
    try:
        User.objects.exists()
        fault = "the database cannot be written to"
        if connection.vendor != "sqlite":
            _write()
        elif shutil.disk_usage(Path(connection.settings_dict["NAME"])).free < _LEAST_FREE_BYTES:
            return "the database's disk is full"
        else:
            _write_unless_busy()
    except (DatabaseError, InterfaceError, OSError) as error:
        logger.warning("Unhealthy, because %s: %s", fault, error)
        return fault
    return ""


def _write() -> None:
    cache.set("healthz", secrets.token_bytes(_TRIAL_BYTES))


def _write_unless_busy() -> None:
    """SQLite has one writer at a time, and a long import is no sign of ill health."""
    with connection.cursor() as cursor:
        (patience,) = cursor.execute("PRAGMA busy_timeout").fetchone()
        cursor.execute("PRAGMA busy_timeout=200")
        try:
            _write()
        except OperationalError as error:
            if not getattr(error.__cause__, "sqlite_errorname", "").startswith("SQLITE_BUSY"):
                raise
        finally:
            cursor.execute(f"PRAGMA busy_timeout={patience}")
