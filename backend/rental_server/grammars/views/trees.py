"""Trees: their rows, their history, and their notation."""

from dataclasses import dataclass, replace
from datetime import datetime
from typing import cast

from rest_framework.decorators import action

from rental.convert.classes import TreeClass, classify
from rental.formats import native
from rental.ltag.trees import Tree
from rental.views.shapes import DrawnNode
from rental.views.trees import draw_tree
from rental_server.api.errors import invalid, not_found
from rental_server.api.paging import Id, Page, PageQuery, page
from rental_server.api.typed import Input, Name, Routes, Text, typed
from rental_server.grammars.history import history
from rental_server.grammars.indexing import term_value
from rental_server.grammars.inputs import CheckedTree, readable
from rental_server.grammars.models import Version
from rental_server.grammars.queries import TreeQuery
from rental_server.grammars.services import rows
from rental_server.grammars.shapes import Edit, TreeDrawing, TreeRow, TreeSummary
from rental_server.grammars.views.base import RowRoutes, page_of_rows


class TreeInput(Input):
    tree: CheckedTree

    def value(self) -> Tree:
        readable(self.tree.equations)
        return self.tree


class NewTree(TreeInput):
    family: Id


class TreePatch(Input):
    name: Name | None = None
    family: Id | None = None


class TreeCopy(Input):
    """With no `family`, the copy joins the original's."""

    name: Name
    family: Id | None = None


class RestoreInput(Input):
    version: int


class NotationInput(Input):
    """Give one of the two."""

    tree: CheckedTree | None = None
    text: Text | None = None


@dataclass
class TreeVersion:
    """A tree as it was saved; `tree` is null if it was deleted then.

    `revision` is the first that holds this version, if any does.
    """

    version: int
    revision: int | None
    summary: str
    author: str
    created: datetime
    tree: Tree | None
    text: str | None
    previous_text: str | None


@dataclass
class TreeNotation:
    tree: Tree
    text: str
    drawing: DrawnNode
    tree_class: TreeClass


class TreeRoutes(RowRoutes[TreeRow]):
    kind = "tree"

    @typed()
    def list(self, query: TreeQuery) -> Page[TreeSummary]:
        """Trees without their content, in the grammar's order. `q` is part of a name.

        A `feature` and a `value` that are both given must stand in one equation.
        """
        found = query.select(self.at.rows("tree"), "position")
        # Every save asks for all trees again, and making their models would be most of the work.
        columns = ("row", "etag", "draft_id", "since", "name", "parent", "terms")
        return page(found.values_list(*columns, named=True), query, self._summary)

    @action(["get"], detail=False)
    @typed()
    def drawings(self, query: TreeQuery) -> Page[TreeDrawing]:
        """The same list, with a drawing of each tree that leaves out its features."""
        return page_of_rows(query.select(self.at.rows("tree"), "position"), query, self._drawing)

    @typed(201)
    def create(self, body: NewTree) -> TreeRow:
        return self.add(body.value(), body.family)

    @typed()
    def retrieve(self, pk: int) -> TreeRow:
        return self.read(pk)

    @typed()
    def update(self, pk: int, body: TreeInput) -> TreeRow:
        """Save the tree. It may be malformed or inconsistent, but not unreadable."""
        return self.change(pk, lambda _: body.value())

    @typed()
    def partial_update(self, pk: int, body: TreePatch) -> TreeRow:
        """Rename the tree, also in the entries that name it, or move it to another family."""
        return self.change(pk, lambda old: replace(old, name=body.name or old.name), body.family)

    @typed()
    def destroy(self, pk: int) -> Edit:
        """Delete it, and take it out of the entries that name it."""
        return self.remove(pk)

    @action(["post"], detail=True)
    @typed(201)
    def duplicate(self, pk: int, body: TreeCopy) -> TreeRow:
        original = self.at.get("tree", pk)
        family = original.parent if body.family is None else body.family
        return self.add(replace(original.value, name=body.name), family)

    @action(["get"], detail=True)
    @typed()
    def history(self, pk: int, query: PageQuery) -> Page[TreeVersion]:
        """Every save of the tree that led here, newest first."""
        events = history(self.at, "tree", pk)
        if not events:
            raise not_found("tree")
        shown = []
        for number in range(len(events))[::-1][query.window]:
            event = events[number]
            version = event.version
            tree = None if version.deleted else version.value
            before = _text(events[number - 1].version) if number else None
            made = (event.revision, event.summary, event.author, event.created)
            shown.append(TreeVersion(version.pk, *made, tree, _text(version), before))
        return Page(len(events), shown)

    @action(["post"], detail=True)
    @typed()
    def restore(self, pk: int, body: RestoreInput) -> TreeRow:
        """Save a version from the history as the newest. This brings back a deleted tree too."""
        with self.editing() as editor:
            rows.restore_tree(editor, pk, body.version)
        return self.read_saved(editor, pk)

    def show(self, version: Version) -> TreeRow:
        family = self.at.get("family", version.parent or 0)
        tree = version.value
        content = {"drawing": draw_tree(tree), "family_name": family.name, "tree": tree}
        return TreeRow(**vars(self._summary(version)), **content)

    def _drawing(self, version: Version) -> TreeDrawing:
        drawing = draw_tree(version.value, features=False)
        return TreeDrawing(**vars(self._summary(version)), drawing=drawing)

    def _summary(self, version: Version) -> TreeSummary:
        return TreeSummary(
            *self.head_of(version),
            name=version.name,
            family=version.parent or 0,
            tree_class=cast(TreeClass, term_value(version.terms, "class")),
            auxiliary=term_value(version.terms, "type") == "auxiliary",
        )


class NotationRoutes(Routes):
    @action(["post"], detail=False)
    @typed()
    def tree(self, body: NotationInput) -> TreeNotation:
        """A tree as nodes, as text and as a drawing, from either of the first two."""
        if (body.tree is None) == (body.text is None):
            raise invalid(None, "give one of tree and text")
        tree = body.tree or native.loads_tree(body.text or "")
        return TreeNotation(tree, native.dumps_tree(tree), draw_tree(tree), classify(tree))


def _text(version: Version) -> str | None:
    return None if version.deleted else native.dumps_tree(version.value)
