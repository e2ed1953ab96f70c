"""What a draft has changed, taking it back, and editing in bulk."""

from dataclasses import dataclass

from rest_framework.decorators import action

from rental.ltag.trees import Tree
from rental.views.shapes import Change, DrawnNode
from rental.views.trees import draw_tree
from rental_server.api.errors import RowRef
from rental_server.api.paging import Page, PageQuery, page
from rental_server.api.typed import typed
from rental_server.grammars import models, shapes
from rental_server.grammars.describing import reference_to, text_of
from rental_server.grammars.services import bulk, drafts
from rental_server.grammars.services.bulk import BulkEditInput
from rental_server.grammars.services.references import equations_of
from rental_server.grammars.shapes import Edit
from rental_server.grammars.snapshots import Snapshot, changed_rows, differences
from rental_server.grammars.views.base import RefRoutes


@dataclass
class RowState:
    """A row as `text`. A tree also has the name of its `family`, and a `drawing`."""

    name: str
    text: str
    family: str | None
    drawing: DrawnNode | None


@dataclass
class RowChange(RowRef):
    change: Change
    before: RowState | None
    after: RowState | None


@dataclass
class BulkChange(RowRef):
    """A row's equations, before and after."""

    before: str
    after: str


@dataclass
class BulkSkip(RowRef):
    reason: str


@dataclass
class BulkEdit:
    """`edit` is there once it was applied and changed something; its `step` undoes all of it."""

    stamp: str
    changes: list[BulkChange]
    skipped: list[BulkSkip]
    edit: Edit | None


@dataclass
class Undone:
    """`edit` is the step that did it, or null if there was nothing left to take back."""

    edit: Edit | None


class DraftRoutes(RefRoutes):
    @action(["post"], detail=False)
    @typed(204)
    def discard(self) -> None:
        """Close the draft without a revision. It can still be read."""
        drafts.discard(self.draft, self.user)

    @action(["post"], detail=False, url_path="bulk-edit")
    @typed()
    def bulk_edit(self, body: BulkEditInput) -> BulkEdit:
        """Preview a change to the equations of many trees, or with `apply` make it."""
        if not body.apply:
            return _show_plan(bulk.plan(self.at, body), self.at, None)
        with self.editing() as editor:
            plan = bulk.apply(editor, body)
        return _show_plan(plan, editor.at, editor.edit)


class ChangeRoutes(RefRoutes):
    @typed()
    def list(self, query: PageQuery) -> Page[RowChange]:
        """How a draft differs from its base, or a revision from the one before it."""
        old, new = self.at.previous, self.at
        changes = changed_rows(old, new)
        families = family_names(old), family_names(new)
        shown = [
            RowChange(
                **vars(reference_to(pair.latest)),
                change=changes[pair.latest.row],
                before=state_of(pair.before, families[0]),
                after=state_of(pair.after, families[1]),
            )
            for pair in differences(old, new, [*changes][query.window])
        ]
        return Page(len(changes), shown)

    @action(["post"], detail=True)
    @typed()
    def revert(self, pk: int) -> Undone:
        """Give a row what it has in the draft's base."""
        with self.editing() as editor:
            drafts.revert(editor, pk)
        return Undone(_show_edit(editor.edit))


class EditRoutes(RefRoutes):
    lookup_url_kwarg = "step"

    @typed()
    def list(self, query: PageQuery) -> Page[Edit]:
        """The draft's steps, newest first."""
        edits = models.Edit.objects.filter(draft=self.at.draft or 0).select_related("author")
        return page(edits.order_by("-step"), query, shapes.show_edit)

    @action(["post"], detail=True)
    @typed()
    def undo(self, step: int) -> Undone:
        """Put back every row that a step wrote, as a new step, unless one has changed since."""
        with self.editing() as editor:
            drafts.undo(editor, step)
        return Undone(_show_edit(editor.edit))


def family_names(at: Snapshot) -> dict[int, str]:
    return dict(at.rows("family").values_list("row", "name"))


def state_of(version: models.Version | None, families: dict[int, str]) -> RowState | None:
    if version is None:
        return None
    value = version.value
    drawing = draw_tree(value, features=False) if isinstance(value, Tree) else None
    return RowState(version.name, text_of(value), families.get(version.parent or 0), drawing)


def _show_edit(edit: models.Edit | None) -> Edit | None:
    return shapes.show_edit(edit) if edit else None


def _show_plan(plan: bulk.Plan, at: Snapshot, edit: models.Edit | None) -> BulkEdit:
    changes = [
        BulkChange(
            **vars(reference_to(old)), before=equations_of(old.value), after=equations_of(new)
        )
        for old, new in plan.changes
    ]
    skipped = [BulkSkip(**vars(reference_to(row)), reason=reason) for row, reason in plan.skipped]
    return BulkEdit(at.stamp, changes, skipped, _show_edit(edit))
