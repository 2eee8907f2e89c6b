from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from designs.services import logos
from designs.services.access import Right, project_for, user_of
from designs.services.refusal import Refused


class LogoForm(forms.Form):
    logo = forms.FileField(error_messages={"required": "Choose a PNG or JPEG file."})

    def clean_logo(self) -> bytes:
        try:
            return logos.reencoded(self.cleaned_data["logo"].read(logos.MAX_BYTES + 1))
        except Refused as refusal:
            raise forms.ValidationError(str(refusal)) from refusal


@require_POST
def change_logo(request: HttpRequest, project_id: UUID) -> HttpResponse:
    user = user_of(request)
    project = project_for(user, project_id, Right.MANAGE)
    form = LogoForm(request.POST, request.FILES)
    if "remove" in request.POST:
        logos.set_logo(project, None, user)
    elif form.is_valid():
        logos.set_logo(project, form.cleaned_data["logo"], user)
    else:
        messages.error(request, f"The logo was not changed. {form.errors['logo'][0]}")
    return redirect("project_settings", project.pk)
