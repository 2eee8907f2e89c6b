from django.contrib.auth.decorators import login_not_required
from django.urls import URLPattern, URLResolver, include, path

from designs.api import api
from designs.views import tokens


def _without_sign_in(patterns: list[URLResolver | URLPattern]) -> list[URLResolver | URLPattern]:
    """The API asks for a token, and answers 401 where a page would redirect."""
    for pattern in patterns:
        assert isinstance(pattern, URLPattern)
        login_not_required(pattern.callback)
    return patterns


urlpatterns = [
    path("accounts/tokens/", tokens.tokens, name="tokens"),
    path("accounts/tokens/<uuid:token_id>/revoke/", tokens.revoke, name="token_revoke"),
    path("api/v1/", include((_without_sign_in(api.urls[0]), "api"))),
]
