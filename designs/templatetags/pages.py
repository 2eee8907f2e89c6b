"""Tags and filters that many pages use."""

from django import template
from django.urls import reverse
from django.utils.html import format_html

from designs.engine.members import all_kinds, find_kind, kind_names
from designs.models import Member, Project
from designs.sheets.markup import prose_html, ratio_text, symbol_html

register = template.Library()
register.filter("prose", prose_html)
register.filter("symbol", symbol_html)
register.filter("ratio", ratio_text)

# Pages whose address is not below that of their tab.
_ELSEWHERE = {"package": "packages"} | dict.fromkeys(
    ("members_act", "members_deleted", "project_send", "proposal"), "project"
)


@register.simple_tag(takes_context=True)
def tab(context: template.RequestContext, label: str, url_name: str, of: Project | Member) -> str:
    """A tab is current at its own address and below it; the first tab only at its own."""
    url, path = reverse(url_name, args=[of.pk]), context.request.path
    current = path == url if url == of.get_absolute_url() else path.startswith(url)
    route = context.request.resolver_match
    current |= route is not None and _ELSEWHERE.get(route.view_name) == url_name
    return format_html(
        '<a href="{}" aria-current="{}">{}</a>', url, "page" if current else "false", label
    )


@register.filter
def kind_title(name: str) -> str:
    return find_kind(name).title if name in kind_names() else name


@register.inclusion_tag("members/add_menu.html")
def add_member_menu(project: Project) -> dict[str, object]:
    return {"project": project, "kinds": all_kinds()}
