from django import template

from designs.models import Member
from designs.services.citations import place_label
from designs.services.linked_loads import INTAKES, SOURCE_KINDS
from designs.services.links import members_fed_by

register = template.Library()


@register.filter
def linkable(member: Member) -> bool:
    return member.kind in INTAKES or member.kind in SOURCE_KINDS


@register.inclusion_tag("links/panel.html")
def links_panel(member: Member) -> dict[str, object]:
    if not linkable(member):
        return {}
    return {
        "member": member,
        "takes_loads": member.kind in INTAKES,
        "taken": [(link, place_label(link)) for link in member.links_in.select_related("source")],
        "fed": members_fed_by(member),
    }
