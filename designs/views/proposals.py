"""The preview through which every change to many members goes."""

from uuid import UUID

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.core.paginator import Paginator
from django.db.models import Case, Count, Q, When
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize
from django.views.decorators.http import require_POST

from designs.engine.identity import ENGINE
from designs.models.members import ReviewState
from designs.models.proposals import Outcome, Proposal
from designs.services import proposals
from designs.services.access import Right, project_for, user_of
from designs.services.refusal import Refused
from designs.views.asking import page_and_post, posted
from designs.views.basis_form import BasisForm

_PAGE_SIZE = 100


@require_POST
def recalculate(request: HttpRequest, project_id: UUID) -> HttpResponse:
    """Everything out of date; with `upgrade`, also all that another version worked."""
    user = user_of(request)
    project = project_for(user, project_id, Right.EDIT)
    wanted = Q(out_of_date=True)
    if "upgrade" in request.POST:
        wanted |= ~Q(engine=ENGINE)
    members = project.members.live().filter(wanted)
    if not members:
        messages.info(request, "Every member is up to date.")
        return redirect(project)
    return redirect(proposals.propose_recalculation(project, user, members))


@page_and_post
def basis(request: HttpRequest, project_id: UUID) -> HttpResponse:
    user = user_of(request)
    project = project_for(user, project_id, Right.EDIT)
    form = BasisForm(posted(request), project=project)
    if form.is_valid():
        code = form.cleaned_data["code"]
        try:
            return redirect(proposals.propose_basis(project, user, code, form.materials))
        except Refused as refusal:
            form.add_error(None, str(refusal))
    return render(request, "proposals/basis.html", {"project": project, "form": form})


@page_and_post
def proposal(request: HttpRequest, project_id: UUID, proposal_id: UUID) -> HttpResponse:
    user = user_of(request)
    project = project_for(user, project_id, Right.EDIT)
    proposal = project.proposals.filter(pk=proposal_id).first()
    if proposal is None:
        messages.info(request, "That preview has been saved or discarded.")
        return redirect(project)
    if request.method != "POST":
        return _preview(request, proposal)
    match request.POST.get("action"):
        case "continue":
            proposals.advance(proposal)
            return redirect(proposal)
        case "discard":
            proposal.delete()
            return redirect(project)
        case "save":
            return _save(request, proposal)
    raise BadRequest("There is no such action.")


def _save(request: HttpRequest, proposal: Proposal) -> HttpResponse:
    if proposal.edits and "lengths" not in request.POST and _notices(proposal)["lengths"]:
        messages.error(request, "Nothing was saved. Tick the box to confirm the number of items.")
        return redirect(proposal)
    try:
        count = proposals.accept(proposal, user_of(request))
    except Refused as refusal:
        messages.error(request, f"Nothing was saved. {refusal} Start again for a new preview.")
    else:
        saved = f"Saved {count:,} new revision{pluralize(count)}."
        messages.success(request, saved if count else "Saved. No member needed a new revision.")
    return redirect(proposal.project)


def _notices(proposal: Proposal) -> dict[str, dict[str, list[str]]]:
    """By sort, each text with the names of the members that it is about."""
    found: dict[str, dict[str, list[str]]] = {"cautions": {}, "lengths": {}, "warnings": {}}
    if proposal.edits or proposal.new_basis["code"] != proposal.old_basis["code"]:
        for name, summary in proposal.changes.values_list("member__name", "summary").iterator():
            texts = summary | {"cautions": [summary.get("caution")]}
            for sort, names in found.items():
                for text in filter(None, texts.get(sort, [])):
                    names.setdefault(text, []).append(name)
    return found


def _preview(request: HttpRequest, proposal: Proposal) -> HttpResponse:
    saved = Q(outcome__in=proposals.SAVED)
    counts = proposal.changes.aggregate(
        all=Count("pk"),
        done=Count("pk", filter=~Q(outcome=Outcome.WAITING)),
        saved=Count("pk", filter=saved),
        failing=Count("pk", filter=Q(fails=True)),
        signed=Count("pk", filter=saved & Q(member__review_state=ReviewState.CHECKED)),
        **{each: Count("pk", filter=Q(outcome=each)) for each in Outcome.values},
    )
    trouble_first = Case(When(outcome=Outcome.BLOCKED, then=0), When(fails=True, then=1), default=2)
    changes = (
        proposal.changes.exclude(outcome=Outcome.SAME)
        .select_related("member")
        .defer("worked")
        .order_by(trouble_first, "order")
    )
    context = {
        **({} if counts["waiting"] else _notices(proposal)),
        "project": proposal.project,
        "proposal": proposal,
        "counts": counts,
        "changes_basis": proposal.new_basis != proposal.old_basis,
        "page": Paginator(changes, _PAGE_SIZE).get_page(request.GET.get("page")),
    }
    template = "working" if counts["waiting"] else "preview"
    return render(request, f"proposals/{template}.html", context)
