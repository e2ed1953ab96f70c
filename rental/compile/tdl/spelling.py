"""How lexical rules change a word's spelling: affix patterns, letter sets and irregular forms."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from rental.compile.tdl.definitions import Definition
from rental.compile.tdl.layout import Layout
from rental.errors import GrammarSyntaxError
from rental.formats.sources import Source

_BLOCK_COMMENT = re.compile(r"#\|.*?(?:\|#|\Z)", re.DOTALL)
_SYMBOL = re.compile(r"\\+.|[!?].|.")


class Spelling:
    def __init__(self, source: Source, layout: Layout, letter_sets: dict[str, str]) -> None:
        self._letter_sets = letter_sets
        only = layout.setting("irregular-forms-only", "*irregular-forms-only-p*")
        self._irregular_only = bool(only) and only[0].lower() not in ("no", "false")
        self._suffix = "".join(layout.setting("*lex-rule-suffix*", "lex-rule-suffix")).lower()
        self._irregular: dict[tuple[str, str], list[str]] = defaultdict(list)
        self._places: dict[str, str] = {}
        for name in layout.irregulars:
            text = _BLOCK_COMMENT.sub(lambda m: "\n" * m[0].count("\n"), source.text(name))
            for number, line in enumerate(text.split("\n"), 1):
                fields = line.partition(";")[0].strip().strip('"').split()
                if len(fields) == 3:
                    form, rule, stem = fields
                    self._places.setdefault(self._rule(rule), f"{name}, line {number}: {rule}")
                    self._irregular[self._rule(rule), stem.lower()].append(form)
                elif fields:
                    cause = "expected a form, a rule and a stem, as in: gave past-v_irule give"
                    raise GrammarSyntaxError(cause, file=name, line=number, text=line)

    def strays(self, rules: Iterable[Definition]) -> Iterator[str]:
        """A warning for each rule that has irregular forms but is not defined."""
        known = {self._rule(each.name) for each in rules}
        for rule, place in self._places.items():
            if rule not in known:
                yield f"{place} is no lexical rule, so its irregular forms are left out"

    def forms(self, rule: Definition, stem: str) -> list[str]:
        """Every pattern that fits gives a form, since DELPH-IN's parsers accept each."""
        irregular = self._irregular.get((self._rule(rule.name), stem.lower()), [])
        if irregular and (self._irregular_only or not rule.affix):
            return irregular
        regular = self._affixed(rule, stem) if rule.affix else [stem]
        return list(dict.fromkeys([*irregular, *regular]))

    def _rule(self, name: str) -> str:
        return name.lower().removesuffix(self._suffix)

    def _affixed(self, rule: Definition, stem: str) -> Iterator[str]:
        for pattern in rule.patterns:
            old, new = (self._symbols(rule, side) for side in pattern)
            if len(old) > len(stem):
                continue
            cut = len(stem) - len(old) if rule.affix == "suffix" else len(old)
            kept, matched = (stem[:cut], stem[cut:])[:: 1 if rule.affix == "suffix" else -1]
            bound: dict[str, str] = {}
            if not all(self._fits(*pair, bound) for pair in zip(old, matched.lower(), strict=True)):
                continue
            endings = [""]
            for symbol in new:
                letters = bound.get(symbol) or self._letter_sets.get(symbol, symbol[-1])
                endings = [ending + letter for ending in endings for letter in letters][:100]
            yield from (kept + each if rule.affix == "suffix" else each + kept for each in endings)

    def _symbols(self, rule: Definition, side: str) -> list[str]:
        symbols = [] if side == "*" else _SYMBOL.findall(side)
        for symbol in symbols:
            if len(symbol) == 2 and symbol[0] == "!" and symbol not in self._letter_sets:
                raise rule.error(f"the letter set {symbol} is not defined")
        return symbols

    def _fits(self, symbol: str, letter: str, bound: dict[str, str]) -> bool:
        if symbol not in self._letter_sets:
            return symbol[-1].lower() == letter
        is_same = symbol[0] == "?" or bound.setdefault(symbol, letter) == letter
        return is_same and letter in self._letter_sets[symbol]
