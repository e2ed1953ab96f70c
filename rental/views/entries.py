"""Lexical entry templates, each tied to the branchings of the tree that it comes from."""

from rental.convert.classes import CLASSES, classify
from rental.convert.combination import combine
from rental.convert.converter import Converter
from rental.convert.division import Piece
from rental.convert.rules import RULES
from rental.convert.trees import ConvertedTree, Entry
from rental.errors import RentalError
from rental.features.types import TypeDefinition
from rental.ltag.trees import NodeKind, format_address
from rental.views.matrices import matrix
from rental.views.shapes import (
    Branching,
    ClassCount,
    CombinedEntries,
    ConversionReport,
    EntryRole,
    EntryView,
    TypeView,
)

ENTRY_ROLES: dict[NodeKind, EntryRole] = {
    NodeKind.ANCHOR: "co-anchor",
    NodeKind.WORD: "word",
    NodeKind.SUBSTITUTION: "breaking-point",
}


def entry_view(converter: Converter, converted: ConvertedTree, entry: Entry) -> EntryView:
    bottom = converted.tree.root.at(entry.piece.bottom)
    role = ENTRY_ROLES.get(bottom.kind, "empty")
    if entry.piece.top == () and role != "breaking-point":
        role = "head"
    return EntryView(
        entry.name,
        role,
        format_address(entry.piece.top),
        bottom.name,
        matrix(entry.sign),
        branchings_of(entry.piece),
        len(_fillers(converter, converted, entry) or ()),
    )


def combined_entries(
    converter: Converter, converted: ConvertedTree, address: str, offset: int, limit: int
) -> CombinedEntries:
    """`address` is the top of a piece with a breaking point."""
    entry = next((e for e in converted.entries if format_address(e.piece.top) == address), None)
    fillers = _fillers(converter, converted, entry) if entry else None
    if entry is None or fillers is None:
        raise RentalError(f"{converted.tree.name} has no piece with a breaking point at {address}")
    socket = format_address(entry.piece.bottom)
    entries = []
    for filler in fillers[offset : offset + limit]:
        head = filler.entries[0].piece
        # The filler's branchings are in another tree, so they all point at the breaking point.
        inner = [Branching(socket, None, None) for _ in head.steps]
        name = f"{filler.tree.name} in {converted.tree.name}"
        sign = matrix(combine(converted, entry.piece, filler))
        anchor = filler.tree.root.at(head.bottom).name
        branchings = inner + branchings_of(entry.piece)
        entries.append(EntryView(name, "combined", address, anchor, sign, branchings))
    return CombinedEntries(len(fillers), entries)


def conversion_report(converter: Converter) -> ConversionReport:
    """What a complete conversion gave."""
    classes = {name: ClassCount(0, 0, 0) for name in CLASSES}
    for converted in converter.trees.values():
        column = classes[classify(converted.tree)]
        column.trees += 1
        column.stored += len(converted.entries)
        for entry in converted.entries:
            fillers = _fillers(converter, converted, entry)
            column.entries += 1 if fillers is None else len(fillers)
    hpsg = converter.converted.hpsg
    return ConversionReport(
        {str(name): column for name, column in classes.items()},
        len({entry.name for tree in converter.trees.values() for entry in tree.entries}),
        len(RULES),
        len(hpsg.types),
        len(hpsg.words),
        converter.errors(),
    )


def type_view(name: str, definition: TypeDefinition) -> TypeView:
    return TypeView(name, list(definition.parents), dict(definition.features))


def _fillers(
    converter: Converter, converted: ConvertedTree, entry: Entry
) -> list[ConvertedTree] | None:
    if converted.tree.root.at(entry.piece.bottom).kind is not NodeKind.SUBSTITUTION:
        return None
    return converter.combiner.fillers(converted, entry.piece)


def branchings_of(piece: Piece) -> list[Branching]:
    return [
        Branching(
            format_address(step.mother),
            format_address(piece.bottom[: len(step.mother) + 1]),
            None if step.leaf is None else format_address(step.leaf),
        )
        for step in piece.steps
    ]
