"""Storing an import: as a new grammar, or as a draft of how it differs from the newest revision."""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from django.db import transaction

from rental.compare.renames import find_renames
from rental.ltag.grammar import Grammar as Model
from rental.progress import Progress, no_progress
from rental.standard.choice import own_text, with_own_text
from rental_server.accounts.models import User
from rental_server.grammars.models import Draft, Grammar, Import, Version
from rental_server.grammars.records import Record, values_of
from rental_server.grammars.services import drafts, grammars
from rental_server.grammars.snapshots import Snapshot
from rental_server.grammars.values import KINDS, Value, name_of
from rental_server.grammars.work.loading import Loaded, Row
from rental_server.grammars.work.reading import Reading
from rental_server.teams import news

Key = Callable[[Any], Hashable]


@dataclass
class Differences:
    """`written` has each new value with the row that it replaces, and a tree's family by name."""

    at: Snapshot
    written: list[tuple[str, int | None, Value, str | None]] = field(default_factory=list)
    gone: list[int] = field(default_factory=list)
    families: dict[str | None, int] = field(default_factory=dict)


def compare(grammar: Grammar, model: Model, progress: Progress = no_progress) -> Differences:
    """Reads only, so that the grammar is not locked meanwhile."""
    found = Differences(Snapshot(grammar.pk, grammar.head))
    progress("Comparing", 0, len(KINDS))
    stored = Loaded(found.at)
    if not own_text(model.extras):
        # Only RenTAL's own format can hold a mapping, so a file without one takes none away.
        model = replace(model, extras=with_own_text(model.extras, own_text(stored.model.extras)))
    renames = find_renames(stored.model, model)
    renamed = {"tree": renames.trees, "family": renames.families, "template": renames.templates}
    family_of = {tree.name: family.name for family in model.families for tree in family.trees}
    values: dict[str, list[Any]] = defaultdict(list)
    for kind, value in values_of(model):
        values[kind].append(value)
    for done, kind in enumerate(KINDS):
        progress("Comparing", done, len(KINDS))
        rows = stored.ordered(kind)
        partners = _partners(rows, values[kind], _keys(kind, renamed.get(kind, {})))
        found.gone += {row.id for row in rows} - {row.id for row in partners.values()}
        for number, value in enumerate(values[kind]):
            row, family = partners.get(number), family_of[value.name] if kind == "tree" else None
            if row and kind == "family":
                found.families[value.name] = row.id
            is_moved = row and family is not None and row.parent != found.families.get(family)
            if row is None or is_moved or row.value != value:
                found.written.append((kind, row.id if row else None, value, family))
    return found


@transaction.atomic
def create_grammar(owner: User, name: str, reading: Reading, records: Sequence[Record]) -> Grammar:
    grammar = grammars.create(owner, name, records, f"Import {reading.source}")
    _remember(reading, grammar, None, owner)
    return grammar


@transaction.atomic
def open_draft(grammar: Grammar, user: User, reading: Reading, found: Differences) -> Draft | None:
    """None if nothing differs."""
    if not (found.written or found.gone):
        return None
    source = reading.source
    editor = drafts.start(grammar, user, f"Import {source}", found.at.revision)
    replaced = [row for _, row, _, _ in found.written if row]
    versions: Mapping[int, Version] = found.at.by_row([*found.gone, *replaced])
    families = dict(found.families)
    for kind, row, value, family in found.written:
        if row:
            editor.put(versions[row], value, families.get(family))
        else:
            added = editor.add(kind, value, families.get(family))
            if kind == "family":
                families[name_of(value)] = added
    for row in found.gone:
        editor.delete(versions[row])
    editor.save(f"Import {source}")
    news.log(grammar, user, f"imported {source} as a draft")
    _remember(reading, grammar, editor.draft, user)
    return editor.draft


def _remember(reading: Reading, grammar: Grammar, draft: Draft | None, user: User) -> None:
    Import.objects.create(
        grammar=grammar,
        draft=draft,
        author=user,
        source=reading.source,
        choices=asdict(reading.choices),
        notes=reading.notes,
    )


def _keys(kind: str, renames: Mapping[str, str]) -> list[tuple[Key, Key]]:
    """What pairs an old value with a new one, the surest first."""
    keys: list[Key] = [lambda value: value]
    if kind in ("entry", "default"):
        # Renaming a tree changes what an entry selects by name, but not the rest of it.
        keys += [lambda entry: replace(entry, trees=(), families=()), lambda entry: entry.slots]
    by_name = (lambda old: renames.get(name_of(old), name_of(old)), name_of)
    return [*((key, key) for key in keys), by_name]


def _partners(
    rows: list[Row], values: Sequence[Any], keys: list[tuple[Key, Key]]
) -> dict[int, Row]:
    """The row that each value continues, by the value's position."""
    partners: dict[int, Row] = {}
    for old_key, new_key in keys:
        taken = {row.id for row in partners.values()}
        free: dict[Hashable, deque[Row]] = defaultdict(deque)
        for row in rows:
            if row.id not in taken:
                free[old_key(row.value)].append(row)
        for number, value in enumerate(values):
            if number not in partners and (candidates := free.get(new_key(value))):
                partners[number] = candidates.popleft()
    return partners
