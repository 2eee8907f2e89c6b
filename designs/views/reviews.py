"""What the checking panel's forms post to."""

from collections.abc import Callable
from functools import wraps
from uuid import UUID

from django import forms
from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from designs.models import Member, Project, User
from designs.models.members import name_or_count
from designs.models.reviews import TEXT_LENGTH
from designs.services import comments, reviews
from designs.services.access import Right, member_for, project_for, user_of
from designs.services.refusal import Refused
from designs.views.asking import page_and_post, posted, shown_revisions

_View = Callable[..., HttpResponse]


def member_action(right: Right) -> Callable[[_View], _View]:
    """A POST to a member. When it is refused, a page says why and hands back what was typed."""

    def decorate(view: _View) -> _View:
        @require_POST
        @wraps(view)
        def act(request: HttpRequest, member_id: UUID, **arguments: object) -> HttpResponse:
            member = member_for(user_of(request), member_id, right)
            try:
                return view(request, member, **arguments)
            except Refused as refusal:
                context = {"member": member, "project": member.project, "refusal": refusal}
                context["typed"] = request.POST.get("text", "")
                return render(request, "reviews/refused.html", context, status=409)

        return act

    return decorate


class _Text(forms.CharField):
    """A browser counts a line break as one character, and then sends two."""

    def __init__(self, label: str = "") -> None:
        widget = forms.Textarea({"rows": 2})
        super().__init__(label=label, required=False, max_length=TEXT_LENGTH, widget=widget)

    def to_python(self, value: object) -> str:
        return (super().to_python(value) or "").replace("\r\n", "\n")


def _text(request: HttpRequest) -> str:
    try:
        return str(_Text().clean(request.POST.get("text")))
    except forms.ValidationError as error:
        raise Refused(" ".join(error.messages)) from error


class SendForm(forms.Form):
    assignee = forms.ModelChoiceField[User](
        None, label="Checker", required=False, empty_label="Anyone who may sign"
    )
    text = _Text("Note (optional)")

    def __init__(self, request: HttpRequest, project: Project) -> None:
        super().__init__(posted(request))
        self.fields["assignee"].queryset = reviews.possible_checkers(project)  # type: ignore[attr-defined]
        self.sender, self.project = user_of(request), project
        self.shown = shown_revisions(request)

    def send(self, members: list[Member]) -> None:
        if not self.is_valid():
            gone = "That person can no longer check in this project."
            raise Refused(" ".join(map(str, self.errors.get("text", [gone]))))
        assignee, note = self.cleaned_data["assignee"], self.cleaned_data["text"]
        reviews.send_for_checking(self.project, members, self.sender, assignee, note, self.shown)


@member_action(Right.EDIT)
def send(request: HttpRequest, member: Member) -> HttpResponse:
    SendForm(request, member.project).send([member])
    return redirect(member)


@page_and_post
def send_many(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = project_for(user_of(request), project_id, Right.EDIT)
    members = project.members.live().filter(review_state__in=reviews.SENDABLE)
    form, ticked = SendForm(request, project), set(request.POST.getlist("members"))
    context = {"project": project, "form": form, "members": members, "ticked": ticked}
    if request.method == "POST":
        chosen = [member for member in members if str(member.pk) in ticked]
        try:
            form.send(chosen)
        except Refused as refusal:
            context["refusal"] = refusal
        else:
            what = name_or_count(chosen)
            messages.success(request, f"Sent {what} for checking.")
            return redirect(project)
    return render(request, "reviews/send_many.html", context)


@member_action(Right.EDIT)
def withdraw(request: HttpRequest, member: Member, number: int) -> HttpResponse:
    reviews.withdraw_request(member, number, user_of(request), shown_revisions(request))
    return redirect(member)


@member_action(Right.REVIEW)
def sign(request: HttpRequest, member: Member, number: int) -> HttpResponse:
    despite, shown = request.POST.getlist("despite"), shown_revisions(request)
    reviews.sign(member, number, user_of(request), _text(request), despite, shown)
    return redirect(member)


@member_action(Right.REVIEW)
def send_back(request: HttpRequest, member: Member, number: int) -> HttpResponse:
    reviews.send_back(member, number, user_of(request), _text(request), shown_revisions(request))
    return redirect(member)


@member_action(Right.REVIEW)
def comment(request: HttpRequest, member: Member, number: int) -> HttpResponse:
    revision = get_object_or_404(member.revisions, number=number)
    reviews.require_shown(member.name, revision.pk, shown_revisions(request))
    anchor = request.POST.get("anchor", "")
    started = comments.start_thread(revision, anchor, _text(request), user_of(request))
    return redirect(f"{member.get_absolute_url()}#comment-{started.pk}")


@member_action(Right.REVIEW)
def answer(request: HttpRequest, member: Member, comment_id: UUID) -> HttpResponse:
    """Reply to a thread, resolve it or reopen it. A reply typed before resolving is kept."""
    thread = get_object_or_404(comments.threads_of(member), pk=comment_id)
    user, text, action = user_of(request), _text(request), request.POST.get("action", "reply")
    if action not in ("reply", "resolve", "reopen"):
        raise BadRequest("There is no such action.")
    if text or action == "reply":
        comments.reply(thread, text, user)
    # A reply that crossed with someone's resolving must not go unseen.
    comments.set_resolved(thread, user, resolved=action == "resolve")
    place = thread.anchor if action == "resolve" else f"comment-{thread.pk}"
    return redirect(f"{member.get_absolute_url()}#{place}")
