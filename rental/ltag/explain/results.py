"""The shapes of an explanation. `dataclasses.asdict` makes JSON of each."""

from dataclasses import dataclass, field
from typing import Literal

from rental.errors import Place


@dataclass(slots=True)
class TreeUse:
    """A node of a derivation tree. `use` numbers them in preorder, from 0.

    `address` is where it attaches in its parent. Positions count from 1.
    """

    use: int
    tree: str
    words: list[str]
    positions: list[int]
    operation: Literal["root", "substitution", "adjunction"]
    address: str | None
    children: list["TreeUse"]


@dataclass(slots=True)
class Citation:
    """An equation, written at `place` (a tree, a template or the start equations).

    It acts on `node` of `tree`, in that tree's `use`; a start equation acts on the root. One from
    a template has the `origin` (a word form, an entry or a default) that asked for `template`.
    `description` says all that in words.
    """

    equation: str
    place: Place
    use: int
    tree: str
    node: str
    origin: Place | None
    template: str | None
    description: str


@dataclass(slots=True)
class ClashValue:
    """Atoms as they are written, or "a structure", and the equation that gave them."""

    value: str
    source: Citation


@dataclass(slots=True)
class Clash:
    """Values that meet and do not unify: two, but for sets that overlap pair by pair.

    `feature` is a path such as "agr num". `links` are the equations that make the values meet.
    `remove` is the one of all these equations that stands for the clash: see `FailedAnalysis`.
    """

    feature: str
    values: list[ClashValue]
    links: list[Citation]
    remove: Citation
    with_start: bool
    message: str


@dataclass(slots=True)
class FailedAnalysis:
    """A derivation that would stand without the `remove` of each clash, and with no fewer gone."""

    notation: str
    derivation: TreeUse
    clashes: list[Clash]


@dataclass(slots=True)
class Need:
    """A phrase that is missing after `position` tokens, for a substitution node or a foot."""

    category: str
    position: int
    kind: Literal["substitution", "foot"]
    tree: str
    node: str


@dataclass(slots=True)
class Piece:
    """A phrase over `tokens[start:end]` whose features unify, but for what it `needs`.

    A missing phrase stands in the derivation as a wordless tree named like `NP?`.
    """

    start: int
    end: int
    category: str
    notation: str
    derivation: TreeUse
    needs: list[Need]
    message: str


@dataclass(slots=True)
class Explanation:
    """Why a sentence has no parse. `summary` says it in a line.

    `verdict` is `parses` if there is nothing to explain, `features` if the trees fit together but
    their features clash (see `analyses`, the best first), `structure` if they do not even fit (see
    `pieces`, the largest first), and `undecided` if a limit came first. With a `limit`, what is
    given is true but may not be all. `broken_trees` are selected by the words but have errors.

    With `features`, `pieces` may hold the whole sentence, if one more phrase would make it parse.
    """

    tokens: list[str]
    verdict: Literal["parses", "features", "structure", "undecided"]
    summary: str = ""
    unknown: list[str] = field(default_factory=list)
    analyses: list[FailedAnalysis] = field(default_factory=list)
    pieces: list[Piece] = field(default_factory=list)
    broken_trees: list[str] = field(default_factory=list)
    limit: Literal["time", "memory"] | None = None
    seconds: float = 0.0
