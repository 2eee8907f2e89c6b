from django import template

from designs.models import Member

register = template.Library()


@register.inclusion_tag("links/panel.html")
def links_panel(member: Member) -> dict[str, object]:
    return {"member": member, "project": member.project}
