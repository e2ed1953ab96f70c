"""What an edit, to the trees or to the mapping, does to the standard entries."""

from dataclasses import replace

from rental.compare.entries import entries_diff
from rental.compare.hpsg import grouped_entries
from rental.compare.renames import partners
from rental.compare.shapes import EntryGroup, Renames
from rental.convert.trees import ConvertedTree
from rental.progress import Progress
from rental.standard.converter import StandardConverter
from rental.views.shapes import EntryView, LeftOut
from rental.views.standard import as_parsed, left_out, standard_entry_view


def standard_entries(before: ConvertedTree | None, after: ConvertedTree) -> list[EntryView]:
    """Marked where they differ from `before`. NODES shows only if the whole change is there."""
    shown = as_parsed(after)
    if before is None:
        return [standard_entry_view(shown, entry) for entry in shown.entries]
    views = entries_diff(as_parsed(before), shown, standard_entry_view)
    if any(view.change for view in views):
        return views
    whole = entries_diff(before, after, standard_entry_view)
    return whole if any(view.change for view in whole) else views


def standard_groups(
    old: StandardConverter, new: StandardConverter, renames: Renames, progress: Progress
) -> tuple[list[EntryGroup], list[LeftOut]]:
    """The changed entries, and the trees that the edit leaves out."""
    failed: list[LeftOut] = []

    def entries(was: str | None, name: str | None) -> list[EntryView]:
        if was and name and old.inputs(was) == new.inputs(name):
            return []
        found = left_out(new, name) if name else None
        if found and (not was or left_out(old, was) != replace(found, tree=was)):
            failed.append(found)
        if was and name:
            return standard_entries(old.trees[was].converted, new.trees[name].converted)
        only = old.trees[was] if was else new.trees[name or ""]
        views = standard_entries(None, only.converted)
        return [replace(view, change="removed" if was else "added") for view in views]

    pairs = partners(old.grammar.trees, new.grammar.trees, renames.trees)
    return grouped_entries(pairs, entries, progress), failed
