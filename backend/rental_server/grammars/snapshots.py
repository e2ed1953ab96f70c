"""Reading a grammar as it stood at a revision, or at one step of a draft."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, NamedTuple

from django.db.models import Case, Count, F, OuterRef, Q, QuerySet, Subquery, Value, When
from django.db.models.functions import Coalesce

from rental.views.shapes import Change
from rental_server.accounts.models import User
from rental_server.api.errors import not_found
from rental_server.grammars.models import Draft, Grammar, Version
from rental_server.grammars.values import KINDS

REF_PATTERN = "work|head|[rd][0-9]{1,9}"


@dataclass(frozen=True)
class Snapshot:
    """A state of a grammar that never changes: a revision, with a draft's steps laid over it."""

    grammar: int
    revision: int
    draft: int | None = None
    step: int = 0

    @classmethod
    def of(cls, draft: Draft) -> "Snapshot":
        return cls(draft.grammar_id, draft.base, draft.pk, draft.step)

    @property
    def base(self) -> "Snapshot":
        return Snapshot(self.grammar, self.revision)

    @property
    def previous(self) -> "Snapshot":
        """A draft's base, or the revision before. The first has only itself."""
        return self.base if self.draft else Snapshot(self.grammar, max(1, self.revision - 1))

    @property
    def stamp(self) -> str:
        return f"d{self.draft}.{self.step}" if self.draft else f"r{self.revision}"

    def rows(self, *kinds: str) -> QuerySet[Version]:
        """The version of each row that there is, of these kinds or of all."""
        holds = Q(draft=None) & _holds_at(self.revision)
        if self.draft:
            holds &= ~Q(row__in=self._drafted().values("row"))
            holds |= Q(draft=self.draft, deleted=False) & _holds_at(self.step)
        return Version.objects.filter(holds, grammar=self.grammar, kind__in=kinds or KINDS)

    def get(self, kind: str, row: int) -> Version:
        if version := self.find(kind, row):
            return version
        raise not_found(kind)

    def find(self, kind: str, row: int) -> Version | None:
        """Straight to one version in the index, however many the row has had."""
        versions = Version.objects.filter(grammar=self.grammar, kind=kind, row=row)
        newest = versions.order_by("-draft", "-since")
        if self.draft and (own := newest.filter(draft=self.draft, since__lte=self.step).first()):
            return None if own.deleted else own
        last = newest.filter(draft=None, since__lte=self.revision).first()
        is_gone = last and last.until is not None and last.until <= self.revision
        return None if is_gone else last

    def by_row(self, rows: Iterable[int]) -> dict[int, Version]:
        return {
            each.row: each for ids in in_parts(rows) for each in self.rows().filter(row__in=ids)
        }

    def rows_unlike(self, other: "Snapshot") -> set[int]:
        """The rows that were written between the two, and so may differ."""
        written: list[QuerySet[Version]] = []
        if self.draft and self.draft == other.draft:
            early, late = sorted([self.step, other.step])
            written.append(Version.objects.filter(draft=self.draft, since__range=(early + 1, late)))
        else:
            written += (each._drafted() for each in (self, other) if each.draft)
        if self.revision != other.revision:
            early, late = sorted([self.revision, other.revision])
            merged = Version.objects.filter(grammar=self.grammar, draft=None)
            # SQLite takes a partial index only if the query repeats its condition.
            written.append(merged.filter(since__gt=1, since__range=(early + 1, late)))
            written.append(merged.filter(until__range=(early + 1, late)))
        return {row for versions in written for row in versions.values_list("row", flat=True)}

    def base_etags(self, kind: str) -> dict[int, str]:
        """The etag in the base of each row of a kind that the draft wrote and the base has."""
        written = self.base.rows(kind).filter(row__in=self._drafted().values("row"))
        return dict(written.values_list("row", "etag"))

    def count_changes(self) -> int:
        """How many rows differ from the base."""
        return self._changes().count() if self.draft else 0

    def sizes(self) -> Counter[str]:
        """How many rows there are of each kind."""
        sizes = Counter(_revision_sizes(self.base))
        if self.draft:
            come_or_gone = self._changes().filter(Q(before="") | Q(deleted=True))
            for kind, deleted, rows in come_or_gone.values_list("kind", "deleted").annotate(
                rows=Count("pk")
            ):
                sizes[kind] += -rows if deleted else rows
        return sizes

    def before(self, step: int) -> "Snapshot":
        return replace(self, step=step - 1)

    def _changes(self) -> QuerySet[Any]:
        """The draft's versions that differ from the base, whose etag, or nothing, is `before`."""
        former = Version.objects.filter(
            _holds_at(self.revision),
            grammar=self.grammar,
            draft=None,
            kind=OuterRef("kind"),
            row=OuterRef("row"),
        )
        # For EXISTS, PostgreSQL may choose to hash the whole base.
        before = Coalesce(Subquery(former.values("etag")[:1]), Value(""))
        after = Case(When(deleted=True, then=Value("")), default=F("etag"))
        drafted = self._drafted().filter(_holds_at(self.step)).alias(before=before)
        return drafted.exclude(before=after)

    def _drafted(self) -> QuerySet[Version]:
        return Version.objects.filter(draft=self.draft, since__lte=self.step)


@lru_cache(maxsize=1024)
def _revision_sizes(at: Snapshot) -> Mapping[str, int]:
    """Counting reads every row, and a revision never changes."""
    return dict(at.rows().values_list("kind").annotate(rows=Count("pk")))


def _holds_at(moment: int) -> Q:
    return Q(since__lte=moment) & (Q(until=None) | Q(until__gt=moment))


def in_parts(rows: Iterable[Any], size: int = 5000) -> Iterator[list[Any]]:
    """Lists short enough for SQLite to take as parameters."""
    ids = list(rows)
    return (ids[start : start + size] for start in range(0, len(ids), size))


class Opened(NamedTuple):
    """What a `ref` names just now."""

    at: Snapshot
    draft: Draft | None
    writable: bool


def open_ref(grammar: Grammar, user: User, ref: str) -> Opened:
    drafts = Draft.objects.filter(grammar=grammar).select_related("author")
    if ref == "work":
        if draft := drafts.filter(author=user, name="", state=Draft.State.OPEN).last():
            return Opened(Snapshot.of(draft), draft, True)
        return Opened(Snapshot(grammar.pk, grammar.head), None, True)
    if ref.startswith("d"):
        if draft := drafts.filter(pk=int(ref[1:])).first():
            return Opened(Snapshot.of(draft), draft, draft.state == Draft.State.OPEN)
        raise not_found("draft")
    number = grammar.head if ref == "head" else int(ref[1:])
    if not 1 <= number <= grammar.head:
        raise not_found("revision")
    return Opened(Snapshot(grammar.pk, number), None, False)


class Difference(NamedTuple):
    """A row that two snapshots hold differently; `None` where one lacks it."""

    before: Version | None
    after: Version | None

    @property
    def latest(self) -> Version:
        version = self.after or self.before
        assert version
        return version


def same(one: Version | None, other: Version | None) -> bool:
    if one is None or other is None:
        return one is other
    return one.etag == other.etag


def changed_rows(old: Snapshot, new: Snapshot) -> dict[int, Change]:
    """What became of each row that differs, in order of kind and then of row. Reads no content."""
    suspects = new.rows_unlike(old)
    before, after = (
        {
            (KINDS.index(kind), row): etag
            for part in in_parts(suspects)
            for kind, row, etag in at.rows().filter(row__in=part).values_list("kind", "row", "etag")
        }
        for at in (old, new)
    )
    return {
        key[1]: "added" if key not in before else "changed" if key in after else "removed"
        for key in sorted(before | after)
        if before.get(key) != after.get(key)
    }


def differences(old: Snapshot, new: Snapshot, rows: list[int] | None = None) -> list[Difference]:
    """Both versions of these `rows`, or else of all that differ."""
    rows = list(changed_rows(old, new)) if rows is None else rows
    before, after = old.by_row(rows), new.by_row(rows)
    return [Difference(before.get(row), after.get(row)) for row in rows]
