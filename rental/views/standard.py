"""Standard entries as they are drawn, and what a whole standard conversion came to."""

from dataclasses import dataclass, replace
from typing import Literal

from rental.convert.classes import CLASSES, classify
from rental.convert.rules import DELETED
from rental.convert.trees import ConvertedTree, Entry
from rental.ltag.trees import format_address
from rental.standard.choice import Choice, Source
from rental.standard.converter import StandardConverter
from rental.standard.expansion import Graph, without
from rental.standard.identifiers import head_of, is_silent
from rental.standard.mapping import CLAUSE, PHRASE
from rental.standard.schemata import NAMES, ROLES
from rental.views.entries import ENTRY_ROLES, branchings_of
from rental.views.matrices import matrix
from rental.views.shapes import EntryView, LeftOut

Style = Literal["exact", "standard"]


@dataclass(slots=True)
class MappingView:
    """The mapping in force: the grammar's `own`, a shipped one, or a proposal."""

    text: str
    source: Source


@dataclass(slots=True)
class ClassShare:
    """Of so many `trees`, those that have `met` conditions 1 and 2, some with a `silent` head."""

    trees: int = 0
    met: int = 0
    silent: int = 0


@dataclass(slots=True)
class StandardReport:
    """`notes` say where the mapping and the grammar do not name the same things."""

    classes: dict[str, ClassShare]
    left_out: list[LeftOut]
    notes: list[str]

    @property
    def total(self) -> ClassShare:
        rows = [(each.trees, each.met, each.silent) for each in self.classes.values()]
        return ClassShare(*map(sum, zip(*rows, strict=True)))


def as_parsed(converted: ConvertedTree) -> ConvertedTree:
    """Its entries without the lexicon's handles, which the parser deletes at look-up."""
    divisions = tuple(
        tuple(entry._replace(sign=without(entry.sign, DELETED)) for entry in division)
        for division in converted.divisions
    )
    return replace(converted, divisions=divisions)


def standard_entry_view(converted: ConvertedTree, entry: Entry) -> EntryView:
    root, piece, graph = converted.tree.root, entry.piece, Graph(entry.sign)
    node = root.at(piece.top if is_silent(piece) else piece.bottom)
    role = "silent" if is_silent(piece) else ENTRY_ROLES.get(node.kind, "empty")
    wholes = (each.piece for each in converted.entries if not each.piece.top)
    if role != "breaking-point" and piece in map(head_of, wholes):
        role = "head"
    pairs = zip(piece.steps, branchings_of(piece), strict=True)
    branchings = [branching for step, branching in pairs if step.direction != "none"]
    synsem = graph.at(0, "SYNSEM")
    schemata = [NAMES[each] for each in ROLES for _ in graph.selected(synsem, each)]
    address, sign = format_address(piece.top), matrix(entry.sign)
    return EntryView(entry.name, role, address, node.name, sign, branchings, schemata=schemata)


def left_out(converter: StandardConverter, name: str) -> LeftOut | None:
    failure = converter.trees[name].failure
    return failure and LeftOut(name, *failure)


def standard_report(converter: StandardConverter, choice: Choice) -> StandardReport:
    classes = {str(name): ClassShare() for name in CLASSES}
    for each in converter.trees.values():
        share = classes[classify(each.converted.tree)]
        share.trees += 1
        share.met += each.failure is None
        share.silent += any(is_silent(entry.piece) for entry in each.converted.entries)
    failed = [found for name in converter.trees if (found := left_out(converter, name))]
    return StandardReport(classes, failed, _notes(converter, choice))


def _notes(converter: StandardConverter, choice: Choice) -> list[str]:
    mapping, features = choice.mapping, converter.context.features
    found = {"features that the mapping lacks go to MARKING": features - mapping.groups.keys()}
    if choice.source == "own":
        found["the grammar has no such features"] = frozenset(mapping.groups) - features
        between = (each.labels[PHRASE] for each in mapping.projections if each.labels[CLAUSE:])
        strange = mapping.categories.difference(converter.exact.categories, between)
        found["the grammar has no such categories"] = frozenset(strange)
    return [f"{text}: {', '.join(sorted(names))}" for text, names in found.items() if names]
