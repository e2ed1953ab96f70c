"""Names of trees and families, as a lexicon's line and a disk can hold them."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from itertools import count

from rental.formats.xtag.spelling import unspell
from rental.formats.xtag.writing.losses import Losses
from rental.ltag.grammar import Grammar

_NOT_IN_LISTS = re.compile(r"[\s\0-\x1f]|<(?=<)")
_NOT_IN_FILE_NAMES = re.compile(r'[\s\0-\x1f<>:"/\\|?*]|^\.')
_DEVICE = re.compile(r"(?:con|prn|aux|nul|(?:com|lpt)[\d¹²³])(?:\..*)?", re.IGNORECASE)
_MOST_BYTES = 200


class Names:
    """What is written for each tree and family that the grammar has, or that an entry names."""

    def __init__(self, grammar: Grammar, losses: Losses) -> None:
        entries = grammar.lexicon + grammar.defaults
        trees = [*grammar.trees, *(name for entry in entries for name in entry.trees)]
        families = [*grammar.families_by_name, *(n for entry in entries for n in entry.families)]
        renamed = _renamed(trees, _tree_name, "tree", losses)
        self.trees = {name: unspell(new) for name, new in renamed.items()}
        self.families = _renamed(families, _family_name, "family", losses)
        self.no_tree = _free("none", set(renamed.values()))
        self.files: dict[str, str] = {}
        twins: Counter[str] = Counter()
        for name in grammar.families_by_name:
            # A family is named after its file, so twins that differ in case need a folder each.
            stem = self.families[name]
            twins[folded := stem.upper().casefold()] += 1
            self.files[name] = f"case-{twins[folded]}/{stem}" if twins[folded] > 1 else stem


def _renamed(
    names: Iterable[str], fit: Callable[[str], str], kind: str, losses: Losses
) -> dict[str, str]:
    found = {name: name for name in names}
    taken = set(found)
    for name in found:
        if fit(name) != name:
            found[name] = _free(fit(name), taken)
            taken.add(found[name])
            losses.add(
                f"a {kind} whose name XTAG cannot hold is renamed", f"{name} to {found[name]}"
            )
    return found


def _free(name: str, taken: set[str]) -> str:
    numbered = (f"{name}-{number}" if number > 1 else name for number in count(1))
    return next(each for each in numbered if each not in taken)


def _tree_name(name: str) -> str:
    return _NOT_IN_LISTS.sub("_", name) or "_"


def _family_name(name: str) -> str:
    stem = _NOT_IN_FILE_NAMES.sub("_", name).encode()[:_MOST_BYTES].decode(errors="ignore")
    return f"_{stem}" if not stem or _DEVICE.fullmatch(stem) else stem
