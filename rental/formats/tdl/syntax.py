"""Feature structures, definitions and comments as TDL text."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import count
from typing import NamedTuple

from rental.features.structures import TOP, FeatureStructure, is_string_type, list_items

_WIDTH = 100
_INDENT = "  "
# Their features tell these types, so a reader is better off without them.
_EVIDENT = {"sign", "phrase", "node", "branching", "identifier", "lexeme", "*nodes*"}
_ALWAYS_THERE = {"SYM", "TOP", "BOT", "ID", "TAIL", "WORD", "LEAF"}


class Group(NamedTuple):
    """Items between brackets. `lead` is what stands before the bracket."""

    lead: str
    opening: str
    items: Sequence["Term"]
    closing: str


Term = str | Group


def quoted(text: str) -> str:
    return '"' + re.sub(r'(["\\])', r"\\\1", _on_one_line(text)) + '"'


def comment(text: str) -> str:
    # Some readers look for a block comment, a string or a docstring inside a line comment too.
    return "; " + _on_one_line(text).replace("#|", "# |").replace('"', "'")


def _on_one_line(text: str) -> str:
    return text if text.isprintable() else "".join(c if c.isprintable() else " " for c in text)


def definition(name: str, parents: Sequence[str], *parts: tuple[str, Term | None]) -> str:
    """Each part is a remark, which may be empty, and a matrix."""
    text = f"{name} := {' & '.join(parents)}"
    present = [(remark, term) for remark, term in parts if term]
    if len(present) == 1 and not present[0][0]:
        line = f"{text} & {_flat(present[0][1])}."
        if len(line) <= _WIDTH:
            return line
    for remark, term in present:
        text += f" &\n{_INDENT}{comment(remark)}" if remark else " &"
        text += f"\n{_INDENT}{_laid_out(term, len(_INDENT))}"
    return text + "."


def matrix(*items: Term) -> Group | None:
    return Group("", "[", items, "]") if items else None


def _flat(term: Term) -> str:
    if isinstance(term, str):
        return term
    return f"{term.lead}{term.opening} {', '.join(map(_flat, term.items))} {term.closing}"


def _laid_out(term: Term, column: int) -> str:
    flat = _flat(term)
    if isinstance(term, str) or column + len(flat) < _WIDTH:
        return flat
    start = f"{term.lead}{term.opening} "
    inner = column + len(start)
    if inner > _WIDTH // 2:
        inner = column + len(_INDENT)
        start = f"{start.rstrip()}\n{' ' * inner}"
    items = f",\n{' ' * inner}".join(_laid_out(item, inner) for item in term.items)
    return f"{start}{items} {term.closing}"


class Speller:
    """Writes the structures of one definition, so that no two of them use the same tag."""

    def __init__(
        self, types: Mapping[str, str], features: Mapping[str, str], owners: Mapping[str, str]
    ) -> None:
        self._types, self._features, self._owners = types, features, owners
        self._numbers = count(1)

    def matrix(
        self, structure: FeatureStructure, root: Mapping[str, int] | None = None
    ) -> Group | None:
        """The features of the root, or with `root` these arcs in their place."""
        self._structure = structure
        self._arcs, self._shared = structure.arcs(), structure.shared()
        self._tags: dict[int, str] = {}
        return matrix(*self._pairs(self._arcs[0] if root is None else root))

    def _pairs(self, arcs: Mapping[str, int]) -> Iterable[Term]:
        for feature, node in arcs.items():
            name = self._features[feature]
            value = self._value(node)
            if isinstance(value, str):
                if value != TOP or feature not in _ALWAYS_THERE:
                    yield f"{name} {value}"
            elif not value.lead and value.opening == "[" and len(value.items) == 1:
                yield _prefixed(f"{name}.", value.items[0])
            else:
                yield _prefixed(f"{name} ", value)

    def _value(self, node: int) -> Term:
        if node in self._tags:
            return self._tags[node]
        conjuncts = []
        if node in self._shared:
            conjuncts.append(self._tags.setdefault(node, f"#{next(self._numbers)}"))
        body: Term | None
        if listed := list_items(self._structure, self._arcs, self._shared, node):
            body = self._list(*listed)
        else:
            name = self._structure.types[node]
            if is_string_type(name):
                conjuncts.append(quoted(name[1:-1]))
            elif name != TOP and name not in _EVIDENT:
                conjuncts.append(self._types[name])
            owners = (self._owners[each] for each in self._arcs[node] if each in self._owners)
            conjuncts = list(dict.fromkeys([*conjuncts, *(self._types[each] for each in owners)]))
            body = matrix(*self._pairs(self._arcs[node]))
        if body is None:
            return " & ".join(conjuncts) or TOP
        return _prefixed("".join(f"{each} & " for each in conjuncts), body)

    def _list(self, items: list[int], tail: int | None) -> Term:
        if not items:
            return "< >"
        values = [self._value(item) for item in items]
        return Group("", "<", values, ">" if tail is None else f". {_flat(self._value(tail))} >")


def _prefixed(prefix: str, term: Term) -> Term:
    return prefix + term if isinstance(term, str) else term._replace(lead=prefix + term.lead)
