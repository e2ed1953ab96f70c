"""An HPSG grammar, as the data that the parser runs."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from rental.features.structures import FeatureStructure
from rental.features.types import TypeDefinition

DAUGHTERS = "ARGS"
"""The feature under which a rule lists its daughters."""

FORM = "*form*"
"""In a constraint, this type stands for the token as a string."""


class Rule(NamedTuple):
    sign: FeatureStructure
    description: str = ""


class Piece(NamedTuple):
    """A template that is of use only beside another, and the kind of word that carries it."""

    template: str
    carrier: str


class Lexeme(NamedTuple):
    """Lexical entries of a word: each of `templates`, unified with all `constraints`.

    A lexeme with a `carrier` lists no templates. It takes the pieces for that carrier that the
    templates of the sentence's other words ask for. To spare the parser work, a lexeme is left
    out unless the sentence `supplies` all that it `needs`, or needs what it supplies.
    """

    templates: tuple[str, ...] = ()
    constraints: tuple[str, ...] = ()
    needs: tuple[str, ...] = ()
    carrier: str | None = None
    supplies: str | None = None


class Paradigm(NamedTuple):
    """The lexemes of a word form. They are `guessed` if the word is unknown."""

    lexemes: tuple[Lexeme, ...] = ()
    guessed: bool = False


@dataclass(frozen=True)
class HpsgGrammar:
    """`roots` say which signs are parses, by axiom. `pieces` says what each template asks for.

    A form that `words` lacks takes `unknown`, and `wordless` lexemes may stand between any words.
    `deleted` features are cut from the root of every sign, as the daughters are. The
    context-free filter ignores `restricted` features, wherever they stand.

    Each occurrence of the feature `promise` in a sign stands for another word outside the sign,
    one that asks for a piece with that feature. This keeps wordless pieces from piling up.
    """

    types: Mapping[str, TypeDefinition]
    rules: Mapping[str, Rule]
    roots: Mapping[str, FeatureStructure]
    axiom: str
    templates: Mapping[str, FeatureStructure]
    words: Mapping[str, Paradigm]
    constraints: Mapping[str, FeatureStructure] = field(default_factory=dict)
    pieces: Mapping[str, tuple[Piece, ...]] = field(default_factory=dict)
    unknown: tuple[Lexeme, ...] = ()
    wordless: tuple[Lexeme, ...] = ()
    deleted: tuple[str, ...] = ()
    restricted: tuple[str, ...] = ()
    promise: str = ""
