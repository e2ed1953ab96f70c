"""What the routes of a grammar share: the check of access, the ref, and versioned writes."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from functools import cached_property
from typing import Any, ClassVar, Generic, TypeVar

from django.db.models import QuerySet
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request

from rental.views.shapes import Change
from rental_server.api.errors import Refusal
from rental_server.api.paging import Page, PageQuery
from rental_server.api.typed import Routes
from rental_server.grammars import shapes
from rental_server.grammars.models import Draft, Grammar, Version
from rental_server.grammars.services import rows
from rental_server.grammars.services.editor import Editor, editing, rewriting
from rental_server.grammars.snapshots import Opened, Snapshot, open_ref
from rental_server.grammars.values import Kind, Value
from rental_server.teams.access import membership, require
from rental_server.teams.roles import Role

Row = TypeVar("Row")


class GrammarRoutes(Routes):
    """Before anything else, checks the user's role in the path's grammar.

    Reading needs a viewer and all else an author, unless `roles` names the action.
    """

    roles: ClassVar[Mapping[str, Role]] = {}
    grammar: Grammar
    role: Role

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        if "grammar" in kwargs:
            member = membership(self.user, kwargs["grammar"])
            self.grammar, self.role = member.grammar, Role(member.role)
            usual = Role.VIEWER if request.method in SAFE_METHODS else Role.AUTHOR
            require(self.role, self.roles.get(self.action, usual), self.grammar)


class RefRoutes(GrammarRoutes):
    """Routes of a grammar at the path's `ref`."""

    @cached_property
    def opened(self) -> Opened:
        return open_ref(self.grammar, self.user, self.kwargs["ref"])

    @cached_property
    def at(self) -> Snapshot:
        return self.opened.at

    @property
    def draft(self) -> Draft:
        if self.opened.draft is None:
            raise Refusal(409, "no_changes", "there is no draft here")
        return self.opened.draft

    def editing(self) -> AbstractContextManager[Editor]:
        return editing(self.grammar, self.user, self.kwargs["ref"])


class RowRoutes(RefRoutes, ABC, Generic[Row]):
    """Routes of the rows of one kind."""

    kind: Kind

    @abstractmethod
    def show(self, version: Version) -> Row: ...

    def head_of(self, version: Version) -> tuple[int, str, Change | None, int | None]:
        """The fields that every row begins with."""
        if version.draft_id is None:
            return version.row, version.etag, None, None
        former = self._base_etag(version.row)
        change: Change = "changed" if former else "added"
        return version.row, version.etag, None if former == version.etag else change, version.since

    def _base_etag(self, row: int) -> str | None:
        if not self.detail:
            return self._base_etags.get(row)
        former = self.at.base.find(self.kind, row)
        return former.etag if former else None

    @cached_property
    def _base_etags(self) -> dict[int, str]:
        return self.at.base_etags(self.kind)

    def read(self, row: int) -> Row:
        return self.show(self.at.get(self.kind, row))

    def read_saved(self, editor: Editor, row: int) -> Row:
        self.at = editor.at
        return self.read(row)

    def add(self, value: Value, family: int | None = None) -> Row:
        with self.editing() as editor:
            row = rows.create(editor, self.kind, value, family)
        return self.read_saved(editor, row)

    def change(self, row: int, changed: Callable[[Any], Value], family: int | None = None) -> Row:
        begin = rewriting if family is None else editing
        with begin(self.grammar, self.user, self.kwargs["ref"]) as editor:
            version = editor.at.get(self.kind, row)
            value = changed(version.value)
            # A save whose answer was lost is sent again, and is in no conflict with itself.
            is_repeat = value == version.value and family in (None, version.parent)
            self._check_etag(editor, version, may_be_stale=is_repeat)
            rows.update(editor, version, value, family)
        return self.read_saved(editor, row)

    def remove(self, row: int) -> shapes.Edit:
        with self.editing() as editor:
            version = editor.at.get(self.kind, row)
            self._check_etag(editor, version)
            rows.delete(editor, version)
        assert editor.edit
        return shapes.show_edit(editor.edit)

    def _check_etag(self, editor: Editor, version: Version, may_be_stale: bool = False) -> None:
        expected = self.request.headers.get("If-Match")
        if expected is None:
            if self.request.method == "PUT":
                raise Refusal(428, "if_match_required", "send the row's etag as If-Match")
        elif expected.removeprefix("W/").strip('"') != version.etag and not may_be_stale:
            message = f"{self.kind} {version.name} was changed meanwhile; nothing was saved"
            raise Refusal(412, "stale", message, current=self.read_saved(editor, version.row))


def page_of_rows(
    versions: QuerySet[Version], query: PageQuery, show: Callable[[Version], Row]
) -> Page[Row]:
    """Sorts ids alone, and reads the content of just one page."""
    ids = list(versions.values_list("pk", flat=True)[query.window])
    found = Version.objects.in_bulk(ids)
    is_last = len(ids) < query.limit and (ids or not query.offset)
    count = query.offset + len(ids) if is_last else versions.count()
    return Page(count, [show(found[pk]) for pk in ids])
