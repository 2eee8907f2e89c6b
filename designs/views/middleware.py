from collections.abc import Callable
from typing import Any

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import RequestDataTooBig
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.utils.deprecation import MiddlewareMixin
from django_htmx.middleware import HtmxDetails

from designs.views.resend import keep_for_later

# Drawings and formulas size themselves with style attributes; scripts come only from files.
CONTENT_SECURITY_POLICY = (
    "default-src 'self'; script-src 'self'; style-src 'self' 'unsafe-inline'; "
    "img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'self'; "
    "frame-ancestors 'none'"
)

LARGEST_BODY = 12 * 2**20

_Handler = Callable[[HttpRequest], HttpResponseBase]


def protective_headers(get_response: _Handler) -> _Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", CONTENT_SECURITY_POLICY)
        response.headers.setdefault("Cache-Control", "private, no-cache")
        return response

    return middleware


class BodyLimitMiddleware(MiddlewareMixin):
    """Django's one limit has to admit an encoded schedule. Nothing else needs so much decoded."""

    def process_view(self, request: HttpRequest, *_: Any) -> None:
        length = request.META.get("CONTENT_LENGTH") or ""
        if not str(length).isdecimal() or int(length) <= LARGEST_BODY:
            return
        view = request.resolver_match.url_name if request.resolver_match else ""
        pasted = view == "schedule_upload" and request.user.is_authenticated
        if not pasted and request.content_type != "multipart/form-data":
            raise RequestDataTooBig(f"The request's body is over {LARGEST_BODY} bytes.")


class SignInRequiredMiddleware(LoginRequiredMiddleware):
    """Every view needs a signed-in user, unless it is marked `login_not_required`."""

    def handle_no_permission(self, request: HttpRequest, view_func: Any) -> Any:
        if HtmxDetails(request):
            # A redirect would swap the sign-in page into a page that may hold unsaved work.
            return HttpResponse(status=401)
        if request.method == "POST" and (offer := keep_for_later(request)):
            return redirect_to_login(offer)
        return super().handle_no_permission(request, view_func)
