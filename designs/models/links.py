"""Loads that one member hands to another."""

import uuid

from django.db import models
from django.utils import timezone

from designs.models.members import Member

PLACE_LENGTH = 60


class Link(models.Model):
    """A source's reaction at one support, which the target takes as a load."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    source = models.ForeignKey(Member, models.CASCADE, related_name="links_out")
    target = models.ForeignKey(Member, models.CASCADE, related_name="links_in")
    support = models.CharField(max_length=10)  # as the source's stored reactions name it
    multiplier = models.FloatField(default=1)
    created_at = models.DateTimeField(default=timezone.now)

    # Where it acts on a beam, typed with units. A line load with no span is on every span.
    span = models.PositiveSmallIntegerField(null=True, blank=True)
    at = models.CharField(max_length=PLACE_LENGTH, blank=True)
    start = models.CharField(max_length=PLACE_LENGTH, blank=True)
    end = models.CharField(max_length=PLACE_LENGTH, blank=True)

    # What `support` and `span` meant when the link was last saved. Null where that does not apply,
    # or where it is not recorded: the revision that the target cites then tells.
    source_spans = models.PositiveSmallIntegerField(null=True, blank=True)
    source_end = models.BooleanField(null=True, blank=True)
    target_spans = models.PositiveSmallIntegerField(null=True, blank=True)

    class Meta:
        ordering = ["created_at"]

    def __str__(self) -> str:
        return f"{self.source} to {self.target}"
