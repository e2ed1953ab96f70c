"""Drafts whose base has moved: their conflicts, and bringing them up to date."""

from dataclasses import dataclass
from typing import Literal

from django.db import transaction
from rest_framework.decorators import action

from rental.formats import native
from rental_server.api.errors import Refusal, RowRef, invalid
from rental_server.api.paging import Id, PageQuery
from rental_server.api.typed import Input, Text, typed
from rental_server.grammars.describing import reference_to
from rental_server.grammars.services import drafts, updating
from rental_server.grammars.services.editor import check_stamp
from rental_server.grammars.services.updating import Merge, Reason, Resolution
from rental_server.grammars.shapes import Draft, show_draft
from rental_server.grammars.snapshots import Snapshot
from rental_server.grammars.views.base import RefRoutes
from rental_server.grammars.views.drafts import RowState, family_names, state_of
from rental_server.teams.access import require_own


class ResolutionInput(Input):
    """`take` one side, or for a tree give the `text` that it should have."""

    id: Id
    take: Literal["mine", "theirs"] | None = None
    text: Text | None = None

    def value(self) -> Resolution:
        if (self.take is None) == (self.text is None):
            raise invalid("resolutions", "give one of take and text")
        return self.take or native.loads_tree(self.text or "")


class UpdateInput(Input):
    """`head` and `stamp` are those of the conflicts that the resolutions answer."""

    head: Id | None = None
    stamp: str | None = None
    resolutions: tuple[ResolutionInput, ...] = ()


@dataclass
class Conflict(RowRef):
    """A side is null if it lacks the row. With `same-name`, `theirs` is another row.

    Deleting a family deletes the trees that are left in it.
    """

    reason: Reason
    base: RowState | None
    mine: RowState | None
    theirs: RowState | None


@dataclass
class Conflicts:
    count: int
    results: list[Conflict]
    head: int
    stamp: str


class UpdatingRoutes(RefRoutes):
    @action(["get"], detail=False)
    @typed()
    def conflicts(self, query: PageQuery) -> Conflicts:
        """Where the draft and the revisions since its base cannot both have their way."""
        at, head = self.at, Snapshot(self.grammar.pk, self.grammar.head)
        is_open = self.opened.draft and self.opened.draft.state == "open"
        found = Merge(at, head.revision).conflicts if is_open else []
        base, mine, theirs = map(family_names, (at.base, at, head))
        shown = [
            Conflict(
                **vars(reference_to(each.latest)),
                reason=each.reason,
                base=state_of(each.base, base),
                mine=state_of(each.mine, mine),
                theirs=state_of(each.theirs, theirs),
            )
            for each in found[query.window]
        ]
        return Conflicts(len(found), shown, head.revision, at.stamp)

    @action(["post"], detail=False, url_path="update")
    @typed()
    def bring_up(self, body: UpdateInput) -> Draft:
        """Merge the newest revision into the draft, and make it the draft's base."""
        draft, resolutions = self.draft, {each.id: each.value() for each in body.resolutions}
        with transaction.atomic():
            grammar = drafts.lock_open(draft)
            require_own(draft, self.user)
            check_stamp(Snapshot.of(draft), body.stamp)
            if body.head not in (None, grammar.head):
                raise Refusal(409, "conflict", "more has been merged since you looked; look again")
            updating.update(draft, self.user, resolutions)
        return show_draft(draft)
