"""The one way to write to a draft: any number of rows, as one edit, under a lock."""

from collections.abc import Container, Iterable, Iterator
from contextlib import contextmanager

from django.db import transaction
from django.db.models import Count
from django.utils import timezone

from rental_server.accounts.models import User
from rental_server.api.errors import Refusal, not_found
from rental_server.grammars import records
from rental_server.grammars.models import Draft, Edit, Grammar, Version
from rental_server.grammars.records import Record
from rental_server.grammars.snapshots import Snapshot, in_parts, open_ref
from rental_server.grammars.values import Value
from rental_server.teams.access import require_own


class Editor:
    """Collects new versions. `at` shows none of them until `save`."""

    def __init__(
        self, grammar: Grammar, user: User, draft: Draft | None, has_lock: bool = True
    ) -> None:
        """With no `draft`, the first save opens one on the newest revision.

        Without the grammar's lock, the draft's must be held, and rows can get no new numbers.
        """
        self._has_lock = has_lock
        self.draft = draft
        self.at = Snapshot.of(draft) if draft else Snapshot(grammar.pk, grammar.head)
        self._grammar = grammar
        self._user = user
        self._pending: dict[int, Record] = {}
        self.edit: Edit | None = None

    def add(self, kind: str, value: Value, parent: int | None = None) -> int:
        row = self._next_number()
        self._pending[row] = records.record(kind, value, row, row, parent)
        return row

    def put(self, version: Version, value: Value, parent: int | None = None) -> None:
        """Replace a row's value. With a new `parent` it goes to the end of that family."""
        is_moved = parent not in (None, version.parent)
        if is_moved or value != version.value:
            position = self._next_number() if is_moved else version.position
            self._pending[version.row] = records.record(
                version.kind, value, version.row, position, parent or version.parent
            )

    def restore(self, version: Version) -> None:
        self._pending[version.row] = records.copy_of(version)._replace(deleted=False)

    def delete(self, version: Version) -> None:
        self._pending[version.row] = records.copy_of(version)._replace(deleted=True)

    def confine_to(self, rows: Container[int]) -> None:
        """Drop what was collected for any other row."""
        self._pending = {row: each for row, each in self._pending.items() if row in rows}

    def save(self, summary: str, always: bool = False) -> None:
        """Write what was collected as the draft's next step, if it is anything or `always`."""
        if not (self._pending or always):
            return
        grammar = self._grammar
        draft = self.draft = self.draft or Draft.objects.create(
            grammar=grammar, author=self._user, base=grammar.head
        )
        draft.step += 1
        draft.save(update_fields=["step"])
        for rows in in_parts(self._pending):
            Version.objects.filter(draft=draft, row__in=rows, until=None).update(until=draft.step)
        records.insert(list(self._pending.values()), grammar.pk, draft.pk, draft.step)
        self.edit = Edit.objects.create(
            draft=draft,
            step=draft.step,
            summary=summary,
            rows=len(self._pending),
            author=self._user,
        )
        grammar.updated = timezone.now()
        if self._has_lock:
            grammar.save(update_fields=["last_row", "updated"])
        else:
            # If another writer has the grammar, that one sets the time.
            free = Grammar.objects.select_for_update(no_key=True, skip_locked=True)
            Grammar.objects.filter(pk__in=free.filter(pk=grammar.pk)).update(
                updated=grammar.updated
            )
        self.at = Snapshot.of(draft)
        self._pending = {}

    def _next_number(self) -> int:
        assert self._has_lock
        self._grammar.last_row += 1
        return self._grammar.last_row


def lock(grammar: Grammar) -> Grammar:
    """The grammar as it is now, which nobody else can write to until the transaction ends."""
    if locked := Grammar.objects.select_for_update(no_key=True).filter(pk=grammar.pk).first():
        return locked
    raise not_found("grammar")


def lock_for_work(grammar: Grammar) -> Grammar:
    """It may have been archived since the request's role was checked."""
    locked = lock(grammar)
    if locked.archived:
        raise Refusal(409, "read_only", "the grammar is archived")
    return locked


def lock_draft(draft: Draft) -> None:
    """Read it again, and keep `rewriting` from it. Lock the grammar first, if at all."""
    draft.refresh_from_db(from_queryset=Draft.objects.select_for_update(no_key=True))


def lock_with_drafts(grammar: Grammar) -> Grammar:
    """Keeps out `rewriting` too."""
    locked = lock(grammar)
    drafts = Draft.objects.filter(grammar=locked, state=Draft.State.OPEN)
    list(drafts.select_for_update(no_key=True).values_list("pk"))
    return locked


@contextmanager
def rewriting(grammar: Grammar, user: User, ref: str) -> Iterator[Editor]:
    """For an edit that adds and moves no row. In an open draft it waits for no other's merge."""
    with transaction.atomic():
        _, draft, _ = open_ref(grammar, user, ref)
        if draft and draft.author_id == user.pk:
            still_open = Draft.objects.filter(pk=draft.pk, state=Draft.State.OPEN)
            draft = still_open.select_for_update(no_key=True).first()
            # Archiving may have held that lock just now.
            if draft and Grammar.objects.filter(pk=grammar.pk, archived=False).exists():
                yield Editor(grammar, user, draft, has_lock=False)
                return
    with editing(grammar, user, ref) as editor:
        yield editor


@contextmanager
def editing(grammar: Grammar, user: User, ref: str) -> Iterator[Editor]:
    with transaction.atomic():
        grammar = lock_for_work(grammar)
        _, draft, is_open = open_ref(grammar, user, ref)
        if not is_open:
            raise Refusal(409, "read_only", "only an open draft can be edited")
        if draft:
            require_own(draft, user)
            lock_draft(draft)
        yield Editor(grammar, user, draft)


def check_stamp(at: Snapshot, seen: str | None) -> None:
    if seen not in (None, at.stamp):
        raise Refusal(409, "conflict", "the draft has changed since you looked; look again")


def misfits(at: Snapshot, kinds: Iterable[str]) -> list[Version]:
    """The rows that keep `at` from being a grammar: namesakes, and trees with no family."""
    found: list[Version] = []
    written = set(kinds)
    for kind in sorted(written & {"family", "tree", "form"}):
        counted = at.rows(kind).values("name").annotate(rows=Count("pk"))
        # As a subquery, the count may be made again for each row.
        for names in in_parts(counted.filter(rows__gt=1).values_list("name", flat=True)):
            found += at.rows(kind).filter(name__in=names)
    if written & {"family", "tree"}:
        found += at.rows("tree").exclude(parent__in=at.rows("family").values("row"))
    return found
