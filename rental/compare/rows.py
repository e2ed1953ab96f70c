"""What was edited outside the trees: families, templates, lexicon, morphology and settings."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest
from typing import NamedTuple

from rental.compare.equations import equation_set, remarks
from rental.compare.renames import partners
from rental.compare.shapes import Renames, RowDiff, RowKind, change_between
from rental.ltag.grammar import Grammar, LexiconEntry
from rental.ltag.templates import template_key
from rental.standard.choice import own_text
from rental.words.morphology import Analysis

_NO_RENAMES = Renames({}, {})


class _Row(NamedTuple):
    meaning: object
    text: str


def row_diffs(old: Grammar, new: Grammar, renames: Renames) -> Iterator[RowDiff]:
    yield from _named("setting", _settings(old), _settings(new), {})
    yield from _named("family", _families(old), _families(new), renames.families)
    yield from _named("template", _templates(old), _templates(new), renames.templates)
    yield from _entries("default", old.defaults, new.defaults, renames)
    yield from _entries("entry", old.lexicon, new.lexicon, renames)
    before, after = old.morphology.forms, new.morphology.forms
    features = {template_key(was)[1:]: now[1:] for was, now in renames.templates.items()}
    forms = sorted(f for f in before.keys() | after.keys() if before.get(f) != after.get(f))
    yield from _named(
        "form",
        {form: _form(before[form], features) for form in forms if form in before},
        {form: _form(after[form], {}) for form in forms if form in after},
        {},
    )


def _diff(kind: RowKind, name: str, before: str | None, after: str | None) -> RowDiff:
    return RowDiff(kind, name, change_between(before, after), before, after)


def _named(
    kind: RowKind, old: Mapping[str, _Row], new: Mapping[str, _Row], renames: Mapping[str, str]
) -> Iterator[RowDiff]:
    for was, name in partners(old, new, renames):
        before, after = None if was is None else old[was], None if name is None else new[name]
        if not (before and after and before.meaning == after.meaning and was == name):
            texts = (row.text if row else None for row in (before, after))
            yield _diff(kind, name or was or "", *texts)


def _settings(grammar: Grammar) -> dict[str, _Row]:
    morphology, start = grammar.morphology, grammar.start_equations
    texts = {
        "title": grammar.title,
        "axiom": grammar.axiom,
        "category of unknown words": grammar.unknown_category,
        "trees without anchors": "used" if grammar.use_anchorless_trees else "unused",
        "comment": grammar.comment,
        **{f"part of speech {name}": value for name, value in morphology.categories.items()},
        **{f"choice {name}": " ".join(sorted(of)) for name, of in morphology.expansions.items()},
    }
    if mapping := own_text(grammar.extras):
        texts["mapping to standard HPSG"] = mapping
    rows = {name: _Row(text, text) for name, text in texts.items()}
    return rows | {"start equations": _Row(frozenset(equation_set(start)), start)}


def _families(grammar: Grammar) -> dict[str, _Row]:
    return {
        each.name: _Row(
            (each.loose, each.comment), _text(each.name + " (loose)" * each.loose, each.comment)
        )
        for each in grammar.families
    }


def _templates(grammar: Grammar) -> dict[str, _Row]:
    return {
        each.name: _Row(
            (frozenset(equation_set(each.equations)), each.comment, *remarks(each.equations)),
            _text(f"{each.name}\n{each.equations}", each.comment),
        )
        for each in grammar.templates
    }


def _form(analyses: Sequence[Analysis], renamed: Mapping[str, str]) -> _Row:
    meaning = frozenset(
        (lemma, part, frozenset(renamed.get(name.casefold(), name).casefold() for name in features))
        for lemma, part, features in analyses
    )
    return _Row(
        meaning, "\n".join(" ".join([a.lemma, a.part_of_speech, *a.features]) for a in analyses)
    )


def _entries(
    kind: RowKind, old: Sequence[LexiconEntry], new: Sequence[LexiconEntry], renames: Renames
) -> Iterator[RowDiff]:
    if old == new and renames == _NO_RENAMES:
        return
    before = {_meaning(entry, renames): entry for entry in old}
    after = {_meaning(entry, _NO_RENAMES): entry for entry in new}
    sides: dict[object, tuple[list[LexiconEntry], list[LexiconEntry]]] = defaultdict(
        lambda: ([], [])
    )
    for side, (own, other) in enumerate([(before, after), (after, before)]):
        for meaning, entry in own.items():
            if meaning not in other:
                sides[entry.index, frozenset(entry.slots)][side].append(entry)
    for gone, come in sides.values():
        for pair in zip_longest(gone, come):
            was, now = (None if entry is None else _entry_text(entry) for entry in pair)
            if was == now:
                now = f"{now}\n; it still has a name that was changed"
            yield _diff(kind, (gone or come)[0].index, was, now)


def _meaning(entry: LexiconEntry, renames: Renames) -> object:
    named = (
        (entry.trees, renames.trees),
        (entry.families, renames.families),
        (entry.templates, renames.templates),
    )
    sets = (frozenset(renamed.get(name, name) for name in names) for names, renamed in named)
    return entry.index, frozenset(entry.slots), entry.comment, *sets


def _entry_text(entry: LexiconEntry) -> str:
    slots = (f"{slot.node}={slot.word}" for slot in entry.slots)
    return _text(" ".join([*slots, *entry.families, *entry.trees, *entry.templates]), entry.comment)


def _text(text: str, comment: str) -> str:
    return "\n".join([text, *(f"; {line}" for line in comment.splitlines())])
