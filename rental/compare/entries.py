"""The entries of two versions of a tree, paired and marked."""

from collections.abc import Callable, Sequence

from rental.compare.matrices import matrix_diff
from rental.convert.trees import ConvertedTree, Entry
from rental.views.shapes import Branching, EntryView

# A key is a digest of its piece, whose own entry shows the change.
_IGNORED = ("KEY",)


def entries_diff(
    before: ConvertedTree, after: ConvertedTree, view: Callable[[ConvertedTree, Entry], EntryView]
) -> list[EntryView]:
    """The new entries, then those that are gone."""
    partners = _paired(before, after)
    views = []
    for number, entry in enumerate(after.entries):
        shown = view(after, entry)
        if number not in partners:
            shown.change = "added"
        elif (old := before.entries[partners[number]].sign) != entry.sign:
            shown.sign = matrix_diff(old, entry.sign, _IGNORED)
            shown.change = "changed" if shown.sign.has_changes else None
            shown.branchings = _with_removed_steps(shown)
        views.append(shown)
    for number, entry in enumerate(before.entries):
        if number not in partners.values():
            views.append(view(before, entry))
            views[-1].change = "removed"
    return views


def _paired(before: ConvertedTree, after: ConvertedTree) -> dict[int, int]:
    """Heads with each other, and pieces by content, else by word, else by place."""
    tests: Sequence[Callable[[ConvertedTree, Entry], object]] = (
        lambda _, entry: entry.name if entry.piece.top else (),
        lambda tree, entry: tree.tree.root.at(entry.piece.bottom).name,
        lambda _, entry: entry.piece.top,
    )
    partners: dict[int, int] = {}
    for test in tests:
        for new, entry in enumerate(after.entries):
            for old, other in enumerate(before.entries):
                free = new not in partners and old not in partners.values()
                if free and test(after, entry) == test(before, other):
                    partners[new] = old
    return partners


def _with_removed_steps(entry: EntryView) -> list[Branching]:
    """Branchings run parallel to ARG, which in a diff also holds the steps that are gone."""
    steps = next((each.value.items for each in entry.sign.features if each.name == "ARG"), None)
    if steps is None:
        return entry.branchings
    present = iter(entry.branchings)
    gone = Branching(entry.address, None, None)
    return [gone if step.change == "removed" else next(present) for step in steps]
