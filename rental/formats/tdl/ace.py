"""Reading what ACE prints for an export, as answers in LTAG terms."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, Literal

from delphin import derivation as udf

from rental.convert.derivations import Translator
from rental.errors import GrammarSyntaxError, RentalError
from rental.formats.tdl.key import Key
from rental.hpsg.parser import Constituent
from rental.ltag.derivations import Answer, Derivation

_SENTENCE = re.compile(r"(SENT|SKIP): ?(.*)")
_REMARK = re.compile(r"NOTE:|WARNING:|ERROR:|probability = ")
_COLOUR = re.compile(r"\x1b\[[0-9;]*m")
_TREE = re.compile(r"(?:^|\] ; +)(\(.*)")
_LIMITS: dict[Literal["time", "memory"], re.Pattern[str]] = {
    "time": re.compile(r"out of time|taking too long"),
    "memory": re.compile(r"too much RAM|RAM limit|out of RAM|giving up|too many words"),
}


@dataclass
class _Block:
    """What ACE has printed so far for one sentence."""

    tokens: tuple[str, ...] | None = None
    is_parsed: bool = False
    derivations: dict[str, Derivation] = field(default_factory=dict)
    limit: Literal["time", "memory"] | None = None


def translate(key: Key, lines: Iterable[str], file: str | None = None) -> Iterator[Answer]:
    """An answer for each sentence, as soon as ACE's blank line ends it.

    ACE's remarks on standard error may be among the lines, and only they tell of a limit.
    """
    reader, block, number = _Reader(key), _Block(), 0
    for number, line in enumerate(lines, 1):
        if line := _COLOUR.sub("", line).strip():
            try:
                reader.add(line, block)
            except RentalError as error:
                raise GrammarSyntaxError(str(error), file=file, line=number, text=line) from None
        elif block.tokens is not None:
            yield reader.answer(block, file, number)
            block = _Block()
    if block.tokens is not None:
        cause = f"the output is cut short in the sentence '{' '.join(block.tokens)}'"
        raise GrammarSyntaxError(cause, file=file, line=number)


class _Reader:
    def __init__(self, key: Key) -> None:
        self._key = key
        self._recipes = {name.casefold(): recipe for name, recipe in key.recipes.items()}
        self._translator = Translator(key.origins, key.lengths)

    def add(self, line: str, block: _Block) -> None:
        if sentence := _SENTENCE.fullmatch(line):
            if block.tokens is not None:
                raise RentalError("a new sentence starts with no blank line before it")
            block.tokens, block.is_parsed = tuple(sentence[2].split()), sentence[1] == "SENT"
        elif _REMARK.match(line):
            for limit, pattern in _LIMITS.items():
                # A remark may quote the sentence, between ` and '.
                if pattern.search(line.partition("`")[0]):
                    block.limit = limit
        elif block.tokens is None or not block.is_parsed:
            raise RentalError("expected SENT: or SKIP:, as `ace -g GRAMMAR.dat` prints them")
        elif tree := _TREE.search(line):
            derivation = self._derivation(tree[1], len(block.tokens))
            block.derivations.setdefault(str(derivation), derivation)
        else:
            raise RentalError("this reading has no derivation tree; run ACE without -T")

    def answer(self, block: _Block, file: str | None, line: int) -> Answer:
        tokens = block.tokens or ()
        if block.is_parsed and not block.derivations and not block.limit:
            cause = f"the sentence '{' '.join(tokens)}' is said to parse, but has no reading"
            raise GrammarSyntaxError(cause, file=file, line=line)
        found = [block.derivations[notation] for notation in sorted(block.derivations)]
        unknown = tuple(token for token in dict.fromkeys(tokens) if token not in self._key.known)
        count = None if block.limit else len(found)
        return Answer(tokens, count, found.__getitem__, unknown, block.limit)

    def _derivation(self, text: str, length: int) -> Derivation:
        parse: list[Constituent] = []
        try:
            # PyDelphin takes quadratic time over a run of spaces.
            top = udf.from_string(" ".join(text.split()))
            self._add_edge(top.daughters[0] if top.is_root() else top, parse)
        except (udf.DerivationSyntaxError, ValueError, LookupError, AttributeError, RecursionError):
            raise RentalError("this is no derivation tree as ACE prints it") from None
        if [each.position for each in parse if each.position is not None] != [*range(length)]:
            raise RentalError("the derivation does not span the sentence")
        return self._translator.translate(parse).root.derivation()

    def _add_edge(self, edge: Any, parse: list[Constituent]) -> int:
        return self._add(edge.entity, parse, edge)

    def _add(self, name: str, parse: list[Constituent], edge: Any = None) -> int:
        """Appends the constituents of a rule's `edge`, or of a wordless sign; gives the last."""
        recipe = self._recipes.get(name.casefold())
        if recipe is None:
            raise RentalError(f"the export has no rule {name}; was ACE given another grammar?")
        if isinstance(recipe, str):
            parse.append(Constituent(None, (), recipe, edge.start if edge else None))
            return len(parse) - 1
        edges = list(edge.daughters) if edge else []
        if len(edges) != recipe.count(None):
            raise RentalError(f"the rule {name} cannot have {len(edges)} daughters")
        daughters = tuple(
            self._add(empty, parse) if empty else self._add_edge(edges.pop(0), parse)
            for empty in recipe[1:]
        )
        parse.append(Constituent(recipe[0], daughters))
        return len(parse) - 1
