from dataclasses import replace
from functools import cached_property

from django.db.models import Count
from rest_framework.decorators import action

from rental.ltag.trees import Family
from rental_server.api.paging import Page, PageQuery
from rental_server.api.typed import Input, Name, Text, typed
from rental_server.grammars.models import Version
from rental_server.grammars.services import rows
from rental_server.grammars.shapes import Edit, FamilyRow
from rental_server.grammars.views.base import RowRoutes, page_of_rows


class FamilyName(Input):
    name: Name


class NewFamily(FamilyName):
    comment: Text = ""
    loose: bool = False


class FamilyPatch(Input):
    name: Name | None = None
    comment: Text | None = None
    loose: bool | None = None


class FamilyRoutes(RowRoutes[FamilyRow]):
    kind = "family"

    @typed()
    def list(self, query: PageQuery) -> Page[FamilyRow]:
        """In the grammar's order."""
        return page_of_rows(self.at.rows("family").order_by("position"), query, self.show)

    @typed(201)
    def create(self, body: NewFamily) -> FamilyRow:
        return self.add(Family(**dict(body)))

    @typed()
    def retrieve(self, pk: int) -> FamilyRow:
        return self.read(pk)

    @typed()
    def partial_update(self, pk: int, body: FamilyPatch) -> FamilyRow:
        """A new name reaches the entries that name the family."""
        return self.change(pk, lambda old: replace(old, **body.model_dump(exclude_none=True)))

    @typed()
    def destroy(self, pk: int) -> Edit:
        """Delete it with its trees, and take them out of the entries that name them."""
        return self.remove(pk)

    @action(["post"], detail=True)
    @typed(201)
    def duplicate(self, pk: int, body: FamilyName) -> FamilyRow:
        """Each tree's copy has the new family's name after its own."""
        with self.editing() as editor:
            row = rows.duplicate_family(editor, editor.at.get("family", pk), body.name)
        return self.read_saved(editor, row)

    def show(self, version: Version) -> FamilyRow:
        family, size = version.value, self._sizes.get(version.row, 0)
        return FamilyRow(*self.head_of(version), family.name, family.comment, family.loose, size)

    @cached_property
    def _sizes(self) -> dict[int | None, int]:
        return dict(self.at.rows("tree").values_list("parent").annotate(trees=Count("pk")))
