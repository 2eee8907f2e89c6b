"""What many views read from a request."""

from django.conf import settings
from django.core.exceptions import BadRequest
from django.http import HttpRequest, QueryDict
from django.views.decorators.http import require_http_methods

page_and_post = require_http_methods(["GET", "HEAD", "POST"])


def posted(request: HttpRequest) -> QueryDict | None:
    """The data for a form. An empty post binds it too, so that it says what is missing."""
    return request.POST if request.method == "POST" else None


def search_text(request: HttpRequest) -> str:
    return request.GET.get("q", "").replace("\0", "")[:200].strip()


def revision_number(text: str) -> int:
    if not (text.isdecimal() and len(text) < 10):
        raise BadRequest("A revision is a whole number.")
    return int(text)


def shown_revisions(request: HttpRequest) -> set[str] | None:
    """The ids that a form says its page showed. The forms of release 0.1.0 do not say."""
    return set(request.POST["shown"].split()) if "shown" in request.POST else None


def site_url(request: HttpRequest) -> str:
    """What comes before the path in a link that is copied."""
    return settings.PUBLIC_URL or f"{request.scheme}://{request.get_host()}"
