from base64 import b64encode

from django import template
from django.utils.html import format_html

from designs.models import Project
from designs.services.logos import logo_of
from designs.sheets.markup import directed_html, name_html
from designs.sheets.title_block import signature_parts

register = template.Library()
register.filter("named", name_html)


@register.filter
def paragraphs(text: str) -> str:
    return directed_html("\n".join(text.splitlines()))


@register.filter
def signature(checked: str) -> str:
    who, remark = signature_parts(checked)
    return format_html("{} {}", name_html(who), remark)


@register.filter
def logo_url(project: Project) -> str:
    png = logo_of(project.pk)
    return f"data:image/png;base64,{b64encode(png).decode()}" if png else ""
