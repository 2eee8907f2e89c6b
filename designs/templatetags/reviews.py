from django import template
from django.db.models import F

from designs.engine.identity import ENGINE
from designs.models import Member, Revision, User
from designs.models.members import UNVERIFIED, Imported
from designs.models.reviews import TEXT_LENGTH
from designs.services import reviews, waiting
from designs.services.access import user_of
from designs.services.comments import threads_of
from designs.services.example_loads import still_as_example
from designs.services.links import LoadPath
from designs.services.title_blocks import IMPORT_CAUTIONS
from designs.sheets import anchors

register = template.Library()

_LISTED = 8  # of each kind of thing that waits


@register.inclusion_tag("reviews/panel.html", takes_context=True)
def review_panel(context: template.RequestContext, member: Member) -> dict[str, object]:
    user, project = user_of(context.request), member.project
    threads = threads_of(member).annotate(number=F("revision__number")).prefetch_related("replies")
    panel = {
        "member": member,
        "project": project,
        "step": reviews.steps_of(member).annotate(number=F("revision__number")).last(),
        "open": [thread for thread in threads if not thread.resolved_at],
        "resolved": [thread for thread in threads if thread.resolved_at],
        "lines": anchors(member.current.calculation),
    }
    return panel | (_choices(member, user) if project.can_review else {})


def _choices(member: Member, user: User) -> dict[str, object]:
    project, signature = member.project, reviews.signature_of(member.current)
    people = list(reviews.possible_checkers(project))
    authors = reviews.own_work(member, people)
    barred = [] if project.allow_self_check else authors
    obstacle = reviews.obstacle_to_signing(member, user)
    return {
        "text_length": TEXT_LENGTH,
        "may_send": project.can_edit and member.review_state in reviews.SENDABLE,
        "checkers": [person for person in people if person != user and person not in barred],
        "may_sign": not obstacle and (signature is None or signature.imported),
        "obstacle": obstacle,
        "own_work": user in authors,
        "reservations": reviews.reservations(member),
        "example_loads": still_as_example([member]).get(member.pk),
        "may_unsign": signature and reviews.may_unsign(signature, project, user),
        "next_member": waiting.to_check(user).filter(project=project).exclude(pk=member.pk).first(),
    }


@register.inclusion_tag("reviews/imported.html")
def import_notice(member: Member, revision: Revision) -> dict[str, object]:
    """For an unverified revision. Recalculating it takes in its unverified sources."""
    to_recalculate = set()
    current = member.current_id == revision.pk and not member.deleted_at
    if current and member.project.can_edit and revision.imported != Imported.UNVERIFIED:
        marked = member.project.members.live().filter(imported__in=UNVERIFIED)
        to_recalculate = LoadPath(member.project).upstream([member.pk])
        to_recalculate &= set(marked.values_list("pk", flat=True))
    return {
        "member": member,
        "revision": revision,
        "caution": IMPORT_CAUTIONS[revision.imported],
        "other_engine": revision.engine != ENGINE,
        "to_recalculate": to_recalculate,
    }


@register.inclusion_tag("reviews/waiting.html", takes_context=True)
def waiting_for_you(context: template.RequestContext) -> dict[str, object]:
    user = user_of(context.request)
    answers = waiting.to_answer(user).annotate(
        member_pk=F("revision__member"),
        name=F("revision__member__name"),
        project=F("revision__member__project__name"),
    )
    kinds = {
        "Check": waiting.to_check(user),
        "Correct": waiting.to_correct(user),
        "Answer": answers,
    }
    most = None if context.request.GET.get("waiting") == "all" else _LISTED
    groups = [(verb, list(found[:most]), found) for verb, found in kinds.items()]
    return {
        "groups": [
            (verb, listed, found.count() - _LISTED if len(listed) == most else 0)
            for verb, listed, found in groups
            if listed
        ]
    }
