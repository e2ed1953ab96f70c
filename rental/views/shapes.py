"""The shapes of everything that is drawn. `dataclasses.asdict` makes JSON of each.

Addresses are Gorn addresses as text: "0" is the root. Positions of tokens count from 1.
"""

from dataclasses import dataclass, field
from typing import Literal

from rental.errors import Problem
from rental.ltag.trees import NodeKind

Change = Literal["added", "removed", "changed"]
EntryRole = Literal["head", "co-anchor", "word", "empty", "breaking-point", "combined", "silent"]


@dataclass(slots=True)
class Avm:
    """An attribute-value matrix.

    An `atom` shows its `type`, a `structure` its `features`, a `list` its `items` and any open
    `tail`; `any` has nothing to show. Values with one `tag` are one value, whose content stands
    only where it first occurs. In a diff `change` marks a value, `before` says what a changed
    one was, and `has_changes` holds for it and for all that contains it.
    """

    kind: Literal["any", "atom", "structure", "list"]
    type: str = ""
    tag: int | None = None
    features: list["AvmFeature"] = field(default_factory=list)
    items: list["Avm"] = field(default_factory=list)
    tail: "Avm | None" = None
    change: Change | None = None
    before: str | None = None
    has_changes: bool = False


@dataclass(slots=True)
class AvmFeature:
    name: str
    value: Avm


@dataclass(slots=True)
class DrawnNode:
    """A node of an elementary tree. `on_trunk` means that the line to its mother is heavy.

    `top` and `bottom` share their tags across the tree, and repeat a tag's content in each node.
    """

    address: str
    label: list[str]
    subscript: str
    kind: NodeKind
    no_adjunction: bool
    children: list["DrawnNode"]
    on_trunk: bool = False
    cut_off: bool = False
    breaking_point: bool = False
    top: Avm | None = None
    bottom: Avm | None = None


@dataclass(slots=True)
class Branching:
    """The part of a tree that one ARG element stands for."""

    mother: str
    trunk: str | None
    leaf: str | None


@dataclass(slots=True)
class EntryView:
    """A lexical entry template. `branchings` runs parallel to the items of the sign's ARG.

    `address` is the top of the piece that it was made from. `anchor` names the node or word that
    carries it. A `breaking-point` entry stands for `combinations` combined entries.

    A standard entry names the `schemata` that expand it, and its `branchings` run parallel to
    what it selects on COMPS, SUBJ, SLASH, MOD and SPEC.
    """

    name: str
    role: EntryRole
    address: str
    anchor: str
    sign: Avm
    branchings: list[Branching]
    combinations: int = 0
    change: Change | None = None
    schemata: list[str] = field(default_factory=list)


@dataclass(slots=True)
class LeftOut:
    """A tree that has no standard entry, as it fails the paper's `condition` 1 or 2."""

    tree: str
    condition: int
    reason: str

    def __str__(self) -> str:
        return f"{self.tree} fails condition {self.condition}: {self.reason}"


@dataclass(slots=True)
class TreeView:
    """A tree with all that conversion makes of it. A tree with an error has no entries."""

    name: str
    tree_class: Literal["A", "B", "C", "D"]
    auxiliary: bool
    root: DrawnNode
    entries: list[EntryView]
    problems: list[Problem]
    left_out: LeftOut | None = None


@dataclass(slots=True)
class CombinedEntries:
    """One page of the entries that a breaking point gives: one for each initial tree."""

    total: int
    entries: list[EntryView]


@dataclass(slots=True)
class DerivationNode:
    """One use of a tree. Its number `use` links the three drawings of an analysis.

    `address` is where it attaches in its parent.
    """

    use: int
    tree: str
    words: list[str]
    positions: list[int]
    operation: Literal["root", "substitution", "adjunction"]
    address: str | None
    children: list["DerivationNode"]


@dataclass(slots=True)
class DerivedNode:
    """A node of the derived tree, which is the node at `address` of tree `use`.

    A word has its token's `position`. `features` is its structure once the derivation is complete.
    """

    label: str
    subscript: str
    kind: Literal["node", "word", "empty"]
    use: int
    address: str
    children: list["DerivedNode"]
    position: int | None = None
    features: Avm | None = None


@dataclass(slots=True)
class SignNode:
    """A node of the HPSG parse, over `tokens[start:end]`: a rule, or a template and its word.

    Its SYM is the node at `address` of tree `use`. `step` orders the nodes bottom up, from 1.
    """

    category: str
    rule: str | None
    template: str | None
    word: str | None
    start: int
    end: int
    use: int
    address: str
    step: int
    sign: Avm
    children: list["SignNode"]


@dataclass(slots=True)
class AnalysisView:
    """Derivation number `index` of a sentence, from 0. Such numbers are text: they can be huge."""

    index: str
    notation: str
    derivation: DerivationNode
    derived: DerivedNode
    hpsg: SignNode


@dataclass(slots=True)
class Discriminant:
    """A fact that holds of `count` derivations among those left; `chosen` is the user's verdict.

    Either the words at `positions` take `tree`, or the tree on them attaches at a `node` of the
    tree on `host_positions`. That is a category, or with `host_tree` and `address` one node.
    """

    key: str
    kind: Literal["tree", "substitution", "adjunction"]
    positions: list[int]
    tree: str | None
    host_positions: list[int]
    host_tree: str | None
    address: str | None
    node: str | None
    count: str
    chosen: bool | None = None


@dataclass(slots=True)
class ParseView:
    """A sentence's answer, with one page of its analyses.

    `total` is the count of `Answer`, and `count` what the chosen discriminants leave of it.
    """

    tokens: list[str]
    unknown: list[str]
    total: str | None
    count: str | None
    limit: Literal["time", "memory"] | None
    endless: list[str]
    seconds: float
    analyses: list[AnalysisView]
    discriminants: list[Discriminant]


@dataclass(slots=True)
class RuleView:
    name: str
    description: str
    sign: Avm


@dataclass(slots=True)
class TypeView:
    """A type, with the features that it introduces and their value types."""

    name: str
    parents: list[str]
    features: dict[str, str]


@dataclass(slots=True)
class ClassCount:
    """A column of the paper's Table 1. `stored` leaves combined entries factored."""

    trees: int
    entries: int
    stored: int


@dataclass(slots=True)
class ConversionReport:
    """`templates` counts equal pieces of different trees once. `problems` are errors only."""

    classes: dict[str, ClassCount]
    templates: int
    rules: int
    types: int
    words: int
    problems: list[Problem]
