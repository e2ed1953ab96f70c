"""Bringing a draft up to the newest revision, by a three-way merge of its rows."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from django.db import transaction

from rental.ltag.trees import Tree
from rental_server.accounts.models import User
from rental_server.api.errors import invalid, not_found
from rental_server.grammars import threeway
from rental_server.grammars.indexing import holds_term
from rental_server.grammars.models import Draft, Grammar, Version
from rental_server.grammars.services import references
from rental_server.grammars.services.drafts import lock_open, refuse, refuse_misfits, start
from rental_server.grammars.services.editor import Editor
from rental_server.grammars.snapshots import Difference, Snapshot, differences, same
from rental_server.grammars.values import Value, name_of

Reason = Literal["both-changed", "deleted", "same-name"]
Resolution = Literal["mine", "theirs"] | Tree

_NAMED = ("family", "tree", "template", "form")


@dataclass
class Conflict:
    """`mine` and `theirs` are versions of one row, or two rows that have the `same-name`."""

    row: int
    reason: Reason
    base: Version | None
    mine: Version | None
    theirs: Version | None

    @property
    def latest(self) -> Version:
        return Difference(self.theirs, self.mine).latest


class _Blend(NamedTuple):
    version: Version
    value: Value
    parent: int | None


class Merge:
    """The draft's changes and those made since its base, and how they go together."""

    def __init__(self, at: Snapshot, head: int) -> None:
        self._at, self._head = at, Snapshot(at.grammar, head)
        self._theirs = {each.latest.row: each for each in differences(at.base, self._head)}
        changed = differences(at.base, at) if self._theirs else []
        self._mine = {each.latest.row: each for each in changed}
        self._outcomes: dict[int, Version | _Blend | None] = {}
        self._heirs: dict[int | None, int] = {}
        self.conflicts: list[Conflict] = []
        # An edit that was undone still hides the base's row, and would hide what they made of it.
        for row in (at.rows_unlike(at.base) & self._theirs.keys()) - self._mine.keys():
            self._outcomes[row] = self._theirs[row].after
        for row in sorted(self._mine.keys() & self._theirs.keys()):
            self._merge_row(row)
        self._find_namesakes()
        self._find_lost_families()

    def _merge_row(self, row: int) -> None:
        (base, mine), theirs = self._mine[row], self._theirs[row].after
        if same(mine, theirs):
            return
        if not (base and mine and theirs):
            self.conflicts.append(Conflict(row, "deleted", base, mine, theirs))
            return
        try:
            value = threeway.merged(base.value, mine.value, theirs.value)
            parent = threeway.either(base.parent, mine.parent, theirs.parent)
            self._outcomes[row] = _Blend(mine, value, parent)
        except threeway.Clash:
            self.conflicts.append(Conflict(row, "both-changed", base, mine, theirs))

    def _find_namesakes(self) -> None:
        def identity(version: Version) -> tuple[str, str]:
            return version.kind, version.name if version.kind in _NAMED else version.etag

        def arrivals(side: dict[int, Difference]) -> list[Version]:
            return [new for old, new in side.values() if new and not (old and old.name == new.name)]

        taken = {identity(each): each for each in arrivals(self._theirs)}
        contested = {each.row for each in self.conflicts}
        for mine in arrivals(self._mine):
            theirs, base = taken.get(identity(mine)), self._mine[mine.row].before
            if theirs is None or theirs.row == mine.row or mine.row in contested:
                continue
            if base is None and same(mine, theirs):
                self._outcomes[mine.row] = None
                self._heirs[mine.row] = theirs.row
            elif mine.kind in _NAMED:
                self.conflicts.append(Conflict(mine.row, "same-name", base, mine, theirs))

    def _find_lost_families(self) -> None:
        """One side deleted a family, and the other has worked on a tree of it."""
        for deleter, other in ((self._mine, self._theirs), (self._theirs, self._mine)):
            in_use = {after.parent for _, after in other.values() if after}
            for row, (base, after) in deleter.items():
                if after is None and row in in_use and row not in other:
                    sides = (None, base) if deleter is self._mine else (base, None)
                    self.conflicts.append(Conflict(row, "deleted", base, *sides))

    def write(self, editor: Editor, resolutions: Mapping[int, Resolution]) -> None:
        """`editor` is on the draft with its new base."""
        for conflict in self.conflicts:
            self._resolve(conflict, resolutions[conflict.row])
        now = editor.at.by_row(self._outcomes)
        for row, outcome in self._outcomes.items():
            if isinstance(outcome, _Blend):
                editor.restore(outcome.version)
                editor.put(*outcome)
            elif outcome:
                editor.restore(outcome)
            elif row in now:
                editor.delete(now[row])
        editor.save(f"Bring up to revision {self._head.revision}", always=True)
        for tree in editor.at.rows("tree").exclude(
            parent__in=editor.at.rows("family").values("row")
        ):
            if tree.parent in self._heirs:
                editor.put(tree, tree.value, self._heirs[tree.parent])
            else:
                editor.delete(tree)
        editor.save("Let trees follow their families")
        bases = (each.base for each in self.conflicts if each.reason == "deleted")
        kept = editor.at.by_row(base.row for base in bases if base)
        references.recall(editor, self._at.base, list(self._at.base.by_row(kept).values()))
        editor.save("Put what was kept back in its entries")
        self._mend_references(editor)

    def _resolve(self, conflict: Conflict, choice: Resolution) -> None:
        row, mine, theirs = conflict.row, conflict.mine, conflict.theirs
        if isinstance(choice, Tree):
            if conflict.latest.kind != "tree":
                raise invalid("resolutions", f"row {row} is no tree")
            self._outcomes[row] = _Blend(conflict.latest, choice, conflict.latest.parent)
        elif conflict.reason != "same-name":
            self._outcomes[row] = mine if choice == "mine" else theirs
        elif mine and theirs:
            winner, loser = (mine, theirs) if choice == "mine" else (theirs, mine)
            # A row that was renamed into the clash gets its old name back; a new one goes.
            self._outcomes[loser.row] = None
            if before := (self._mine | self._theirs)[loser.row].before:
                old_name = {"form" if loser.kind == "form" else "name": name_of(before.value)}
                value = replace(loser.value, **old_name)
                self._outcomes[loser.row] = _Blend(loser, value, loser.parent)
            self._heirs[loser.row] = winner.row

    def _mend_references(self, editor: Editor) -> None:
        """Rows that one side wrote may name what the other renamed or deleted, or the reverse."""
        sides = [*self._mine.values(), *self._theirs.values()]
        terms = "".join(after.terms for _, after in sides if after)
        named = {
            (each.row, each.name): each
            for pair in sides
            for each in pair
            if each and each.kind in _NAMED and holds_term(terms, each.kind, each.name)
        }
        now = editor.at.by_row(row for row, _ in named)
        existing = set(editor.at.rows("family", "tree", "template").values_list("kind", "name"))
        for (row, name), old in named.items():
            if (old.kind, name) in existing:
                continue
            if row in now:
                references.rename(editor, old, name_of(now[row].value))
            else:
                references.forget(editor, [old])
            editor.save(f"Mend the references to {old.kind} {name}")


@transaction.atomic
def update(draft: Draft, user: User, resolutions: Mapping[int, Resolution]) -> None:
    """Give the draft the newest revision as its base. Every conflict needs a resolution."""
    grammar = lock_open(draft)
    if draft.base == grammar.head:
        return
    merge = Merge(Snapshot.of(draft), grammar.head)
    unresolved = [each.latest for each in merge.conflicts if each.row not in resolutions]
    refuse(unresolved, f"in conflict with what was merged since revision {draft.base}")
    draft.base = grammar.head
    editor = Editor(grammar, user, draft)
    merge.write(editor, resolutions)
    # Only what the draft wrote can misfit, and every save waits while all forms are counted.
    refuse_misfits(editor.at, draft.version_set.values_list("kind", flat=True).distinct())
    draft.updated_at_step = draft.step
    draft.save(update_fields=["base", "updated_at_step"])


@transaction.atomic
def revert_revision(grammar: Grammar, user: User, number: int) -> Draft:
    """A new draft that takes a revision back, brought up to date unless that has conflicts."""
    if not 1 < number <= grammar.head:
        raise not_found("revision to revert")
    editor = start(grammar, user, f"Revert revision {number}", number)
    for before, after in differences(editor.at.base.previous, editor.at.base):
        if before:
            editor.restore(before)
        elif after:
            editor.delete(after)
    editor.save(f"Revert revision {number}")
    assert editor.draft
    if not Merge(editor.at, editor.draft.grammar.head).conflicts:
        update(editor.draft, user, {})
    return editor.draft
