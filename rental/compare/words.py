"""What an edit does to the lexical entries of word forms, with like changes grouped."""

from collections.abc import Iterable, Mapping
from dataclasses import astuple, replace
from functools import cache
from typing import NamedTuple

from rental.compare.hpsg import value_changes
from rental.compare.matrices import matrix_diff
from rental.compare.shapes import Renames, ValueChange, WordGroup
from rental.convert.converter import Converter
from rental.features.structures import FeatureStructure
from rental.hpsg.grammar import Lexeme
from rental.progress import Progress

_NAMED_WORDS = 50
UNKNOWN_WORD = "(an unknown word)"


class _Entries(NamedTuple):
    """A form's lexemes, with trees by their new names and constraints by their content."""

    pairs: frozenset[tuple[frozenset[str], frozenset[FeatureStructure]]]
    trees: frozenset[str]
    constraints: Mapping[str, FeatureStructure]


def word_groups(
    old: Converter, new: Converter, renames: Renames, progress: Progress
) -> list[WordGroup]:
    """The largest group first."""

    @cache
    def difference(before: tuple[Lexeme, ...], after: tuple[Lexeme, ...]) -> WordGroup | None:
        return _difference(_entries(old, before, renames.trees), _entries(new, after, {}))

    groups: dict[object, WordGroup] = {}
    forms = sorted(_suspects(old, new, renames))
    for done, form in enumerate(forms):
        if done % 2000 == 0:
            progress("Comparing the lexicon", done, len(forms))
        if found := difference(_lexemes(old, form), _lexemes(new, form)):
            key = (*found.trees_added, None, *found.trees_removed, *map(astuple, found.constraints))
            group = groups.setdefault(key, replace(found, words=[]))
            group.count += 1
            group.words += [form] if group.count <= _NAMED_WORDS else []
    return sorted(groups.values(), key=lambda group: -group.count)


def _lexemes(converter: Converter, form: str) -> tuple[Lexeme, ...]:
    hpsg = converter.converted.hpsg
    return hpsg.words[form].lexemes if form in hpsg.words else hpsg.unknown


def _suspects(old: Converter, new: Converter, renames: Renames) -> Iterable[str]:
    """The forms that may have changed. Converting every word twice would take seconds."""
    before, after = old.grammar, new.grammar
    if _offer(old, renames, new) != _offer(new, Renames({}, {}), old):
        return {*old.forms, *new.forms, UNKNOWN_WORD}
    if old.index is new.index and not (renames.trees or renames.families):
        return ()
    olds = {
        replace(
            entry,
            trees=tuple(renames.trees.get(name, name) for name in entry.trees),
            families=tuple(renames.families.get(name, name) for name in entry.families),
        )
        if renames.trees or renames.families
        else entry
        for entry in before.lexicon
    }
    edited = olds.symmetric_difference(after.lexicon)
    words = {word for entry in edited for word in (entry.index, *(s.word for s in entry.slots))}
    words |= before.morphology.lemmas ^ after.morphology.lemmas
    one, other = before.morphology.forms, after.morphology.forms
    return (words - {""}) | {
        form
        for form in one.keys() | other.keys()
        if one.get(form) != other.get(form) or any(a.lemma in words for a in one.get(form, ()))
    }


def _offer(own: Converter, renames: Renames, other: Converter) -> object:
    """All that any word's entries depend on, but for its rows in the lexicon and morphology."""
    grammar = own.grammar

    def heads(name: str) -> object:
        tree = grammar.trees[name]
        twin = other.grammar.trees.get(name)
        if twin and (twin.root, twin.equations) == (tree.root, tree.equations):
            return None
        return sorted(tree.anchor_names), [each[0].carrier for each in own.trees[name].divisions]

    families = {
        renames.families.get(family.name, family.name): {
            renames.trees.get(tree.name, tree.name): heads(tree.name) for tree in family.trees
        }
        for family in grammar.families
    }
    morphology = grammar.morphology
    settings = (grammar.unknown_category, grammar.use_anchorless_trees, morphology.categories)
    return families, grammar.templates, grammar.defaults, morphology.expansions, settings


def _entries(
    converter: Converter, lexemes: tuple[Lexeme, ...], renames: Mapping[str, str]
) -> _Entries:
    origins, structures = converter.converted.origins, converter.constraints.structures
    by_constraints: dict[frozenset[FeatureStructure], set[str]] = {}
    for lexeme in lexemes:
        if lexeme.templates or lexeme.constraints:
            names = (origins[template].tree for template in lexeme.templates)
            own = frozenset(structures[name] for name in lexeme.constraints)
            by_constraints.setdefault(own, set()).update(renames.get(name, name) for name in names)
    return _Entries(
        frozenset((frozenset(trees), own) for own, trees in by_constraints.items()),
        frozenset(tree for trees in by_constraints.values() for tree in trees),
        {name: structures[name] for lexeme in lexemes for name in lexeme.constraints},
    )


def _difference(before: _Entries, after: _Entries) -> WordGroup | None:
    if before.pairs == after.pairs:
        return None
    changes: list[ValueChange] = []
    for name in sorted(before.constraints.keys() | after.constraints.keys()):
        old, new = before.constraints.get(name), after.constraints.get(name)
        if old and new:
            changes += value_changes(matrix_diff(old, new), (name,)) if old != new else ()
        elif new and new not in before.constraints.values():
            changes.append(ValueChange(name, "added", None, None))
        elif old and old not in after.constraints.values():
            changes.append(ValueChange(name, "removed", None, None))
    if not changes and before.trees == after.trees:
        changes.append(ValueChange("which templates go with which trees", "changed", None, None))
    added, removed = sorted(after.trees - before.trees), sorted(before.trees - after.trees)
    return WordGroup(added, removed, changes, 0, [])
