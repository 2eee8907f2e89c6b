"""The HTTP API. Its routes and shapes are a promise: add to them, but change none."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.urls import reverse
from ninja import NinjaAPI, Swagger
from ninja.errors import AuthenticationError, HttpError, ValidationError
from ninja.openapi.schema import OpenAPISchema
from ninja.parser import Parser
from ninja.security import HttpBearer

from designs.api import calculations, members, projects
from designs.api.refusals import ApiRefusal, read_body
from designs.models import User
from designs.services.tokens import user_with_token


class PersonalToken(HttpBearer):
    def authenticate(self, request: HttpRequest, token: str) -> User | None:
        user = user_with_token(token)
        if user:
            request.user = user
        return user


class _StrictJson(Parser):
    def parse_body(self, request: HttpRequest) -> Any:
        return read_body(request)


class _Api(NinjaAPI):
    def get_openapi_schema(self, **options: Any) -> OpenAPISchema:
        schema = super().get_openapi_schema(**options)
        path = reverse("api:calculate")
        schema["paths"][path]["post"]["requestBody"] = calculations.request_body()
        return schema


api = _Api(
    title="rcweb",
    version="1",
    description="Send a token from your account page as `Authorization: Bearer TOKEN`.",
    urls_namespace="api",
    auth=PersonalToken(),
    parser=_StrictJson(),
    docs=Swagger(settings={"validatorUrl": None}),  # or the page would call a public validator
)
api.add_router("", calculations.router, tags=["Calculating"])
api.add_router("", projects.router, tags=["Projects"])
api.add_router("", members.router, tags=["Members"])


def _refusal(error: Exception) -> ApiRefusal:
    if isinstance(error, ApiRefusal):
        return error
    if isinstance(error, ValidationError):
        errors = {str(each["loc"][-1]): [each["msg"]] for each in error.errors}
        return ApiRefusal(422, "The request is not valid.", errors)
    if isinstance(error, AuthenticationError):
        return ApiRefusal(401, "Send a valid token as Authorization: Bearer TOKEN.")
    if isinstance(error, PermissionDenied):
        return ApiRefusal(403, str(error))
    if isinstance(error, Http404):
        return ApiRefusal(404, "There is no such thing, or it is not shared with you.")
    if isinstance(error, HttpError):  # which wraps whatever the parser raised
        cause = error.__cause__
        return cause if isinstance(cause, ApiRefusal) else ApiRefusal(error.status_code, str(error))
    raise error


def _answer(request: HttpRequest, error: Any) -> HttpResponse:
    refusal = _refusal(error)
    body = {"detail": str(refusal)} | ({"errors": refusal.errors} if refusal.errors else {})
    response = api.create_response(request, body, status=refusal.status)
    if refusal.status == 401:
        response["WWW-Authenticate"] = "Bearer"
    return response


for _handled in (ApiRefusal, ValidationError, HttpError, PermissionDenied, Http404):
    api.add_exception_handler(_handled, _answer)
