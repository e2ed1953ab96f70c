from functools import cached_property
from typing import Any

from django.conf import settings
from django.db import models
from django.utils import timezone

from rental_server.grammars.values import decode

NAME_LENGTH = 500


class Grammar(models.Model):
    """Every write to a grammar first locks this row, so its history is linear.

    `owner` is one of its owners, among whose grammars its name is unique.
    """

    name = models.CharField(max_length=200)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT)
    head = models.PositiveIntegerField(default=1)
    last_row = models.PositiveIntegerField()
    archived = models.BooleanField(default=False)
    approvals = models.PositiveSmallIntegerField(default=1)
    regressions_block = models.BooleanField(default=False)
    created = models.DateTimeField(default=timezone.now)
    updated = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = (models.UniqueConstraint(fields=["owner", "name"], name="grammar_name"),)


class Revision(models.Model):
    grammar = models.ForeignKey(Grammar, models.CASCADE)
    number = models.PositiveIntegerField()
    message = models.TextField()
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT)
    created = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=["grammar", "number"], name="revision_number"),
        )


class Draft(models.Model):
    """Edits on top of the revision `base`. `step` is the number of the last of them.

    Its base last moved at `updated_at_step`. A draft with no `name` is its author's daily work.
    """

    class State(models.TextChoices):
        OPEN = "open"
        MERGED = "merged"
        DISCARDED = "discarded"

    grammar = models.ForeignKey(Grammar, models.CASCADE)
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT)
    name = models.CharField(max_length=200, default="")
    base = models.PositiveIntegerField()
    step = models.PositiveIntegerField(default=0)
    updated_at_step = models.PositiveIntegerField(default=0)
    state = models.CharField(max_length=20, choices=State, default=State.OPEN)
    merged_as = models.PositiveIntegerField(null=True)
    created = models.DateTimeField(default=timezone.now)


class Import(models.Model):
    """Files that made the grammar or one of its drafts, and what the user was told of them."""

    grammar = models.ForeignKey(Grammar, models.CASCADE)
    draft = models.ForeignKey(Draft, models.SET_NULL, null=True)
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT)
    source = models.TextField()
    choices = models.JSONField()
    notes = models.JSONField()
    created = models.DateTimeField(default=timezone.now)


class Edit(models.Model):
    """One step of a draft, which one undo takes back however many `rows` it wrote."""

    draft = models.ForeignKey(Draft, models.CASCADE)
    step = models.PositiveIntegerField()
    summary = models.TextField()
    rows = models.PositiveIntegerField()
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT)
    created = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = (models.UniqueConstraint(fields=["draft", "step"], name="edit_step"),)


class Version(models.Model):
    """What one row of a grammar holds from `since` until just before `until`.

    These count revisions, or the steps of the `draft` if there is one. Only `until` is ever
    changed. `row` is the id that survives renames and moves, and `parent` is a tree's family.
    A draft hides a row of its base by a version that is `deleted`. `content` is JSON; `name`,
    `words`, `terms` and `etag` follow from it.
    """

    grammar = models.ForeignKey(Grammar, models.CASCADE, db_index=False)
    draft = models.ForeignKey(Draft, models.CASCADE, null=True, db_index=False)
    since = models.PositiveIntegerField()
    until = models.PositiveIntegerField(null=True)
    row = models.PositiveIntegerField()
    kind = models.CharField(max_length=20)
    position = models.PositiveIntegerField()
    parent = models.PositiveIntegerField(null=True)
    deleted = models.BooleanField()
    name = models.CharField(max_length=NAME_LENGTH)
    words = models.TextField()
    terms = models.TextField()
    # From the content, so an editor's copy stays fresh across a commit or an undo.
    etag = models.CharField(max_length=32)
    content = models.TextField()

    class Meta:
        indexes = (
            # With the later columns, rows are counted without being read.
            models.Index(
                fields=["grammar", "kind", "row", "draft", "since", "until", "deleted"],
                name="version_row",
            ),
            models.Index(fields=["grammar", "kind", "name"], name="version_name"),
            models.Index(
                fields=["draft", "row"],
                name="version_draft",
                condition=models.Q(draft__isnull=False),
            ),
            # What revisions wrote. The first is left out, as it has nearly all the rows.
            models.Index(
                fields=["grammar", "since"],
                name="version_since",
                condition=models.Q(draft__isnull=True, since__gt=1),
            ),
            models.Index(
                fields=["grammar", "until"],
                name="version_until",
                condition=models.Q(draft__isnull=True, until__isnull=False),
            ),
        )

    @cached_property
    def value(self) -> Any:
        return decode(self.kind, self.content)
