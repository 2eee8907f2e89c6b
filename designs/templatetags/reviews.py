from django import template

from designs.models import Member

register = template.Library()


@register.inclusion_tag("reviews/panel.html", takes_context=True)
def review_panel(context: template.RequestContext, member: Member) -> dict[str, object]:
    return {"member": member, "project": member.project, "user": context.request.user}


@register.inclusion_tag("reviews/waiting.html", takes_context=True)
def waiting_for_you(context: template.RequestContext) -> dict[str, object]:
    return {"user": context.request.user}
