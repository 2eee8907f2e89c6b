from base64 import b64encode

from django import template

from designs.models import Project
from designs.services.logos import logo_of

register = template.Library()


@register.filter
def logo_url(project: Project) -> str:
    png = logo_of(project.pk)
    return f"data:image/png;base64,{b64encode(png).decode()}" if png else ""
