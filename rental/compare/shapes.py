"""The shapes of differences. `dataclasses.asdict` makes JSON of each."""

from dataclasses import dataclass, field
from typing import Literal

from rental.views.shapes import (
    Change,
    DerivationNode,
    DerivedNode,
    DrawnNode,
    EntryView,
    LeftOut,
    TypeView,
)

Aspect = Literal["name", "family", "shape", "equations", "comment"]
RowKind = Literal["family", "template", "entry", "default", "form", "setting"]
Verdict = Literal[
    "same", "changed", "gained", "lost", "overgenerates", "rejected", "preferred-lost", "undecided"
]
"""`gained` and `lost` are of grammatical sentences. A starred one that starts to parse
`overgenerates`, and one that stops is `rejected`."""


def change_between(before: object | None, after: object | None) -> Change:
    return "added" if before is None else "removed" if after is None else "changed"


@dataclass(slots=True)
class Renames:
    """Old names to new ones."""

    trees: dict[str, str]
    families: dict[str, str]
    templates: dict[str, str] = field(default_factory=dict)


@dataclass(slots=True)
class TreeSide:
    """One version of a tree. `marks` are by address, and `equations` are those only it has."""

    name: str
    family: str
    root: DrawnNode
    marks: dict[str, Change]
    equations: list[str]
    comment: str


@dataclass(slots=True)
class TreeDiff:
    """`aspects` says what differs in a tree that both sides have."""

    change: Change
    before: TreeSide | None
    after: TreeSide | None
    aspects: list[Aspect]


@dataclass(slots=True)
class RowDiff:
    """Anything but a tree, as text. A rename alone changes no row that names the tree."""

    kind: RowKind
    name: str
    change: Change
    before: str | None
    after: str | None


@dataclass(slots=True)
class ValueChange:
    """`path` leaves out where in ARG the value stands, so that like changes look alike."""

    path: str
    change: Change
    before: str | None
    after: str | None


@dataclass(slots=True)
class EntryName:
    tree: str
    entry: str


@dataclass(slots=True)
class EntryGroup:
    """Templates that changed in the same way. `example` is the first, with its changes marked."""

    change: Change
    values: list[ValueChange]
    entries: list[EntryName]
    example: EntryView


@dataclass(slots=True)
class WordGroup:
    """Word forms whose lexical entries changed in the same way.

    They gained or lost trees, or what the lexicon says of them changed (`constraints`).
    `words` are the first of `count`.
    """

    trees_added: list[str]
    trees_removed: list[str]
    constraints: list[ValueChange]
    count: int
    words: list[str]


@dataclass(slots=True)
class TypeDiff:
    change: Change
    before: TypeView | None
    after: TypeView | None


@dataclass(slots=True)
class HpsgDiff:
    entries: list[EntryGroup]
    words: list[WordGroup]
    types: list[TypeDiff]
    left_out: list[LeftOut] = field(default_factory=list)


@dataclass(slots=True)
class MarkedDerivation:
    """`marks` are by `use`: a tree that the other side lacks there, or attaches elsewhere."""

    notation: str
    derivation: DerivationNode
    derived: DerivedNode
    marks: dict[int, Literal["tree", "attachment"]]


@dataclass(slots=True)
class DerivationDiff:
    """A derivation that one side has, beside the nearest on the other side, if that has any."""

    own: MarkedDerivation
    nearest: MarkedDerivation | None


@dataclass(slots=True)
class SentenceDiff:
    """Exact counts as text, None where a side has no count, and a page of each kind."""

    tokens: list[str]
    before: str | None
    after: str | None
    added_count: str | None
    removed_count: str | None
    limit: Literal["time", "memory"] | None
    added: list[DerivationDiff]
    removed: list[DerivationDiff]


@dataclass(slots=True)
class Outcome:
    """What a run records of a sentence.

    `fingerprint` stands for the set of derivations, and `trees` are those that it uses.
    `preferred` says if the preferred derivation is among them, and `equivalent` if the reference
    parser agrees; each is None if it was not asked or not decided.
    """

    tokens: list[str]
    count: int | None
    unknown: list[str]
    limit: Literal["time", "memory"] | None
    endless: list[str]
    seconds: float
    fingerprint: str
    trees: list[str]
    preferred: bool | None = None
    equivalent: bool | None = None
