"""The key to an export: what its rules stand for, so that a parse can be translated back."""

import json
import os
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from pathlib import Path

from rental.convert.derivations import Origin
from rental.convert.rules import RULES, UNARY
from rental.errors import RentalError
from rental.formats.converted.checked import WrongShape, expect, fields, optional_text, texts
from rental.formats.converted.origins import origin_from_json, origin_to_json
from rental.formats.text import decode

FILE = "rental.json"
_FORMAT, _VERSION = "rental-tdl-key", 1

Recipe = str | tuple[str | None, ...]
"""A template, or an ID rule and then its daughters: a wordless sign's name, or None for an edge."""


@dataclass(frozen=True)
class Key:
    """`recipes` are by their TDL names, and `lengths` those of the templates' own ARG lists.

    `known` are the forms that are not guessed at. `vocabulary` is None if ACE takes any token.
    """

    recipes: Mapping[str, Recipe]
    origins: Mapping[str, Origin]
    lengths: Mapping[str, int]
    known: Collection[str]
    vocabulary: Collection[str] | None

    def dumps(self) -> str:
        written = {
            "format": _FORMAT,
            "version": _VERSION,
            "recipes": self.recipes,
            "origins": {name: origin_to_json(each) for name, each in self.origins.items()},
            "lengths": self.lengths,
            "known": sorted(self.known),
            "vocabulary": None if self.vocabulary is None else sorted(self.vocabulary),
        }
        return json.dumps(written, ensure_ascii=False) + "\n"


def load(folder: str | os.PathLike[str]) -> Key:
    path = Path(folder, FILE)
    if not path.is_file():
        raise RentalError(
            f"{os.fspath(folder)}: has no {FILE}; name the folder that "
            "`rental convert --to tdl` wrote"
        )
    try:
        return _read(json.loads(decode(path.read_bytes(), str(path))))
    except (ValueError, RecursionError) as error:
        raise RentalError(f"{path}: is damaged ({error}); convert the grammar again") from None


def _read(value: object) -> Key:
    written = expect(value, dict)
    if written.get("format") != _FORMAT or written.get("version") != _VERSION:
        raise WrongShape(f"expected format {_FORMAT}, version {_VERSION}")
    fields(written, "format", "version", "recipes", "origins", "lengths", "known", "vocabulary")
    lengths = {name: expect(n, int) for name, n in expect(written.get("lengths"), dict).items()}
    if any(not 0 <= length < 10_000 for length in lengths.values()):
        raise WrongShape("a length is out of range")
    recipes: dict[str, Recipe] = {}
    for name, recipe in expect(written.get("recipes"), dict).items():
        recipes[name] = _recipe(recipe, recipes, lengths)
    origins = expect(written.get("origins"), dict)
    vocabulary = written.get("vocabulary")
    return Key(
        recipes,
        {name: origin_from_json(each) for name, each in origins.items()},
        lengths,
        frozenset(texts(written.get("known"))),
        None if vocabulary is None else frozenset(texts(vocabulary)),
    )


def _recipe(value: object, earlier: Mapping[str, Recipe], templates: Collection[str]) -> Recipe:
    if isinstance(value, str):
        if value not in templates:
            raise WrongShape(f"the template {value} has no length")
        return value
    rule, *daughters = [optional_text(each) for each in expect(value, list)] or [None]
    if rule not in RULES or len(daughters) != (1 if rule == UNARY else 2):
        raise WrongShape(f"{rule} is no rule with {len(daughters)} daughters")
    for name in filter(None, daughters):
        if name not in earlier or (not isinstance(earlier[name], str) and None in earlier[name]):
            raise WrongShape(f"{name} is no wordless sign that stands before its use")
    return rule, *daughters
