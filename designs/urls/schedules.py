from django.urls import path
from django.views.generic import RedirectView

_unbuilt = RedirectView.as_view(url="/")

urlpatterns = [
    path("projects/<uuid:project_id>/schedules/", _unbuilt, name="schedules"),
    path("projects/<uuid:project_id>/quantities/", _unbuilt, name="quantities"),
]
