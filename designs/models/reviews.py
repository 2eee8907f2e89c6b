"""Checking: requests, signatures and comments. Names are copied, so they outlive accounts."""

import uuid

from django.db import models
from django.utils import timezone

from designs.models.members import Revision
from designs.models.users import User

TEXT_LENGTH = 4000


class Action(models.TextChoices):
    SENT = "sent", "Sent for checking"
    WITHDRAWN = "withdrawn", "Request withdrawn"
    RETURNED = "returned", "Returned"
    SIGNED = "signed", "Signed"


class Review(models.Model):
    """A step in the checking of a revision, which is signed while its last step is a signature."""

    revision = models.ForeignKey(Revision, models.CASCADE, related_name="reviews")
    action = models.CharField(max_length=10, choices=Action)
    created_at = models.DateTimeField(default=timezone.now)
    author = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")
    author_name = models.CharField(max_length=100)
    author_initials = models.CharField(max_length=6, blank=True)
    author_email = models.EmailField(blank=True)  # two people may share a name
    note = models.TextField(max_length=TEXT_LENGTH, blank=True)
    # Whom a request asks. With nobody, it waits for everyone who may sign.
    assignee = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")
    assignee_name = models.CharField(max_length=100, blank=True)
    self_checked = models.BooleanField(default=False)
    imported = models.BooleanField(default=False)  # an archive says so: this server did not see it

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.get_action_display()} by {self.author_name}"


class Comment(models.Model):
    """The start of a thread, or a reply to one. It is never edited or deleted."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    revision = models.ForeignKey(Revision, models.CASCADE, related_name="comments")
    parent = models.ForeignKey(
        "self", models.CASCADE, null=True, blank=True, related_name="replies"
    )
    anchor = models.CharField(max_length=120, blank=True)  # blank is the whole member
    line = models.TextField(blank=True)  # the line's description in that revision
    text = models.TextField(max_length=TEXT_LENGTH)
    created_at = models.DateTimeField(default=timezone.now)
    author = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")
    author_name = models.CharField(max_length=100)
    resolved_at = models.DateTimeField(null=True, blank=True)
    resolver_name = models.CharField(max_length=100, blank=True)

    class Meta:
        ordering = ["created_at"]

    def __str__(self) -> str:
        return f"{self.author_name}: {self.text}"
