"""What an edit does to the generated templates and types, with like changes grouped."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import astuple, replace
from functools import partial

from rental.compare.entries import entries_diff
from rental.compare.renames import partners
from rental.compare.shapes import (
    EntryGroup,
    EntryName,
    Renames,
    TypeDiff,
    ValueChange,
    change_between,
)
from rental.convert.converter import Converter
from rental.features.types import TypeDefinition
from rental.progress import Progress
from rental.views.entries import entry_view, type_view
from rental.views.shapes import Avm, EntryView


def entry_groups(
    old: Converter, new: Converter, renames: Renames, progress: Progress
) -> list[EntryGroup]:
    pairs = partners(old.grammar.trees, new.grammar.trees, renames.trees)
    return grouped_entries(pairs, partial(_entries, old, new), progress)


def grouped_entries(
    pairs: list[tuple[str | None, str | None]],
    entries: Callable[[str | None, str | None], list[EntryView]],
    progress: Progress,
) -> list[EntryGroup]:
    """The largest group first. A pair is a tree's old name and its new one."""
    groups: dict[object, EntryGroup] = {}
    for done, (was, name) in enumerate(pairs):
        if done % 50 == 0:
            progress("Comparing entries", done, len(pairs))
        for entry in entries(was, name):
            if entry.change is None:
                continue
            values = sorted({astuple(each) for each in value_changes(entry.sign)}, key=str)
            group = EntryGroup(entry.change, [ValueChange(*each) for each in values], [], entry)
            group = groups.setdefault((entry.change, *values), group)
            group.entries.append(EntryName(name or was or "", entry.name))
    return sorted(groups.values(), key=lambda group: -len(group.entries))


def _entries(old: Converter, new: Converter, was: str | None, name: str | None) -> list[EntryView]:
    if was is None or name is None:
        converter = new if was is None else old
        converted = converter.trees[name or was or ""]
        views = (entry_view(converter, converted, entry) for entry in converted.entries)
        return [replace(view, change="added" if was is None else "removed") for view in views]
    before, after = old.grammar.trees[was], new.grammar.trees[name]
    if (before.root, before.equations) == (after.root, after.equations) and (
        old.exposure(before) == new.exposure(after)
    ):
        return []
    return entries_diff(old.trees[was], new.trees[name], partial(entry_view, new))


def value_changes(avm: Avm, path: tuple[str, ...] = ()) -> Iterator[ValueChange]:
    """The marks in a matrix."""
    if avm.change == "removed":
        yield ValueChange(" ".join(path), avm.change, _brief(avm), None)
    elif avm.change is not None:
        yield ValueChange(" ".join(path), avm.change, avm.before, _brief(avm))
    if avm.has_changes and avm.change in (None, "changed"):
        for feature in avm.features:
            yield from value_changes(feature.value, (*path, feature.name))
        for item in (*avm.items, *([avm.tail] if avm.tail else [])):
            yield from value_changes(item, path)


def _brief(avm: Avm) -> str:
    """A value in a line, in which the numbers of tags do not show."""
    if avm.kind == "atom":
        return avm.type
    if avm.kind == "any" or avm.tag:
        return "shared" if avm.tag else "free"
    if avm.kind == "list":
        return f"<{', '.join(map(_brief, avm.items))}>"
    features = f"[{', '.join(f'{each.name} {_brief(each.value)}' for each in avm.features)}]"
    return f"{avm.type} {features}" if avm.change == "changed" and avm.type else features


def type_diffs(
    old: Mapping[str, TypeDefinition], new: Mapping[str, TypeDefinition]
) -> Iterator[TypeDiff]:
    for was, name in partners(old, new, {}):
        before = None if was is None else type_view(was, old[was])
        after = None if name is None else type_view(name, new[name])
        if before != after:
            yield TypeDiff(change_between(before, after), before, after)
