from base64 import b64encode

from django import template

from designs.models import Project
from designs.services.logos import logo_of
from designs.sheets.markup import name_html

register = template.Library()
register.filter("named", name_html)


@register.filter
def logo_url(project: Project) -> str:
    png = logo_of(project.pk)
    return f"data:image/png;base64,{b64encode(png).decode()}" if png else ""
