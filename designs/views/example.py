from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from designs.services.access import user_of
from designs.services.example import start_example


@require_POST
def example(request: HttpRequest) -> HttpResponse:
    project = start_example(user_of(request))
    messages.success(
        request,
        "This copy is yours to change. Raise the live load on the floor slab, save it, and "
        "recalculate here to see what moves, down to the footing.",
    )
    return redirect(project)
