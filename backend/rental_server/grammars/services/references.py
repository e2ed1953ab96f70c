"""Keeping right the rows that name a tree, a family or a template."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

from django.db.models import Q

from rental.ltag.editing import rename_template
from rental.ltag.grammar import FeatureTemplate, LexiconEntry
from rental.ltag.templates import template_key
from rental.ltag.trees import Tree
from rental_server.api.errors import invalid
from rental_server.grammars.indexing import has_term
from rental_server.grammars.models import Version
from rental_server.grammars.services.editor import Editor
from rental_server.grammars.snapshots import Snapshot, in_parts
from rental_server.grammars.values import Settings, Value, WordForm

_FIELDS = {"tree": "trees", "family": "families"}


def rename(editor: Editor, version: Version, new: str) -> None:
    if version.kind == "template":
        _rename_template(editor, version, new)
    elif field := _FIELDS.get(version.kind):
        old = version.value.name
        for user in editor.at.rows("entry", "default").filter(has_term(version.kind, old)):
            names = (new if name == old else name for name in getattr(user.value, field))
            editor.put(user, replace(user.value, **{field: tuple(names)}))


def forget(editor: Editor, doomed: list[Version]) -> None:
    """Take trees and families out of the entries that name them.

    An entry that is left with none stays, or its word would start to take the defaults.
    """
    gone = _names(doomed)
    for user in _entries_naming(editor.at, gone).values():
        trees = tuple(name for name in user.value.trees if ("tree", name) not in gone)
        families = tuple(name for name in user.value.families if ("family", name) not in gone)
        editor.put(user, replace(user.value, trees=trees, families=families))


def recall(editor: Editor, then: Snapshot, revived: list[Version]) -> None:
    """Put trees and families back in the entries that named them `then`."""
    back = _names(revived)
    former = _entries_naming(then, back)
    for row, user in editor.at.by_row(former).items():
        value = user.value
        for kind, field in _FIELDS.items():
            names = list(getattr(value, field))
            for place, name in enumerate(getattr(former[row].value, field)):
                if (kind, name) in back and name not in names:
                    names.insert(place, name)
            value = replace(value, **{field: tuple(names)})
        editor.put(user, value)


def _names(versions: list[Version]) -> set[tuple[str, str]]:
    return {(each.kind, each.value.name) for each in versions if each.kind in _FIELDS}


def _entries_naming(at: Snapshot, names: set[tuple[str, str]]) -> dict[int, Version]:
    users: dict[int, Version] = {}
    for part in in_parts(names, 100):
        names_one = Q(*(has_term(*each) for each in part), _connector=Q.OR)
        users |= {user.row: user for user in at.rows("entry", "default").filter(names_one)}
    return users


def with_equations(value: Any, change: Callable[[str], str]) -> Value:
    """A tree, a template or the settings, with its equations changed."""
    changed: Value = replace(value, **{_equations_field(value): change(equations_of(value))})
    return changed


def equations_of(value: Value) -> str:
    equations: str = getattr(value, _equations_field(value))
    return equations


def _equations_field(value: Value) -> str:
    return "start_equations" if isinstance(value, Settings) else "equations"


def _rename_template(editor: Editor, version: Version, new: str) -> None:
    old = version.value.name
    if new[0] != old[0]:
        raise invalid("name", f"the name must still start with {old[0]}")
    namesakes = editor.at.rows("template").exclude(row=version.row).values_list("name", flat=True)
    if template_key(old) in map(template_key, namesakes):
        # The references still have a definition to mean.
        return

    def renamed(names: Iterable[str], mark: str = "") -> tuple[str, ...]:
        return tuple(
            new.removeprefix(mark) if template_key(mark + name) == template_key(old) else name
            for name in names
        )

    for user in editor.at.rows().filter(has_term("template", old)):
        value = user.value
        if isinstance(value, LexiconEntry):
            value = replace(value, templates=renamed(value.templates))
        elif isinstance(value, WordForm):
            analyses = (
                each._replace(features=renamed(each.features, "@")) for each in value.analyses
            )
            value = replace(value, analyses=tuple(analyses))
        elif isinstance(value, Tree | FeatureTemplate | Settings):
            value = with_equations(value, lambda text: rename_template(text, old, new))
        if isinstance(value, Settings):
            expansions = ((name, renamed(choice, "@")) for name, choice in value.expansions)
            value = replace(value, expansions=tuple(expansions))
        editor.put(user, value)
