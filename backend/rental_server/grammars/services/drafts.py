"""Starting, committing and discarding drafts, and taking back what was done in one."""

from collections.abc import Iterable

from django.db import transaction
from django.utils import timezone

from rental_server.accounts.models import User
from rental_server.api.errors import Refusal, not_found
from rental_server.grammars import records
from rental_server.grammars.describing import reference_to
from rental_server.grammars.models import Draft, Edit, Grammar, Revision, Version
from rental_server.grammars.services import references
from rental_server.grammars.services.editor import Editor, lock_draft, lock_for_work, misfits
from rental_server.grammars.snapshots import Difference, Snapshot, differences, in_parts, same
from rental_server.grammars.values import name_of
from rental_server.teams import news
from rental_server.teams.access import require_own


def start(grammar: Grammar, user: User, name: str, base: int | None = None) -> Editor:
    """A new draft beside the user's work. Call this in a transaction."""
    grammar = lock_for_work(grammar)
    draft = Draft.objects.create(
        grammar=grammar, author=user, name=name[:200], base=base or grammar.head
    )
    return Editor(grammar, user, draft)


@transaction.atomic
def commit(draft: Draft, message: str) -> Revision:
    """Make the next revision, at the cost of the rows that the draft changed."""
    grammar = lock_open(draft)
    at = Snapshot.of(draft)
    changes = differences(at.base, at)
    if not changes:
        raise Refusal(409, "no_changes", "the draft changes nothing")
    if draft.base != grammar.head:
        raise Refusal(409, "conflict", f"the grammar has moved on from revision {draft.base}")

    grammar.head += 1
    grammar.updated = timezone.now()
    grammar.save(update_fields=["head", "updated"])
    for ids in in_parts(each.before.pk for each in changes if each.before):
        Version.objects.filter(pk__in=ids).update(until=grammar.head)
    copies = [records.copy_of(each.after) for each in changes if each.after]
    records.insert(copies, grammar.pk, None, grammar.head)
    draft.state, draft.merged_as = Draft.State.MERGED, grammar.head
    draft.save(update_fields=["state", "merged_as"])
    return Revision.objects.create(
        grammar=grammar, number=grammar.head, message=message, author=draft.author
    )


@transaction.atomic
def discard(draft: Draft, user: User) -> None:
    """The draft can still be read."""
    lock_open(draft)
    require_own(draft, user)
    news.log(draft.grammar, user, f"discarded draft {draft.pk}")
    draft.state = Draft.State.DISCARDED
    draft.save(update_fields=["state"])


def undo(editor: Editor, step: int) -> None:
    """Put back every row that an edit wrote, unless a later edit changed one of them."""
    edit = Edit.objects.filter(draft=editor.at.draft or 0, step=step).first()
    if edit is None:
        raise not_found("edit")
    if step <= edit.draft.updated_at_step:
        raise Refusal(409, "conflict", "the draft's base has moved since; revert its rows instead")
    changes = differences(editor.at.before(step), editor.at.before(step + 1))
    now = editor.at.by_row(each.latest.row for each in changes)
    refuse(
        [each.latest for each in changes if not same(now.get(each.latest.row), each.after)],
        "changed again after that edit",
    )
    _take_back(editor, editor.at.before(step), changes, f"Undo: {edit.summary}")


def revert(editor: Editor, row: int) -> None:
    """Give a row what it has in the draft's base. A family comes or goes with its trees."""
    base, now = editor.at.base, editor.at
    [change] = changes = differences(base, now, [row])
    if same(*change):
        raise not_found("change")
    if None in change:
        trees = (now if change.after else base).rows("tree").filter(parent=row)
        changes += differences(base, now, list(trees.values_list("row", flat=True)))
    references.recall(editor, base, [each.latest for each in changes if not each.after])
    _take_back(editor, base, changes, f"Revert {change.latest.kind} {change.latest.name}")


def _take_back(editor: Editor, then: Snapshot, changes: list[Difference], summary: str) -> None:
    # Only rows written since `then` can have come to name what is taken back.
    if others := editor.at.rows_unlike(then) - {each.latest.row for each in changes}:
        references.forget(editor, [each.latest for each in changes if not each.before])
        for before, after in changes:
            if before and after and before.name != after.name:
                references.rename(editor, after, name_of(before.value))
        editor.confine_to(others)
    for change in changes:
        if change.before:
            editor.restore(change.before)
        else:
            editor.delete(change.latest)
    editor.save(summary)
    refuse_misfits(editor.at, (each.latest.kind for each in changes))


def refuse_misfits(at: Snapshot, kinds: Iterable[str]) -> None:
    refuse(misfits(at, kinds), "would share a name, or be left with no family")


def lock_open(draft: Draft) -> Grammar:
    grammar = lock_for_work(draft.grammar)
    lock_draft(draft)
    draft.grammar = grammar
    if draft.state != Draft.State.OPEN:
        raise Refusal(409, "read_only", f"the draft is already {draft.state}")
    return grammar


def refuse(rows: list[Version], reason: str) -> None:
    if rows:
        named = ", ".join(f"{row.kind} {row.name}" for row in rows[:5])
        more = f" and {len(rows) - 5} more" if len(rows) > 5 else ""
        message = f"{named}{more}: {reason}. Nothing was changed."
        raise Refusal(409, "conflict", message, conflicts=[reference_to(row) for row in rows[:100]])
