"""Typed feature structures as one line of text.

    phrase [HEAD #1 verb, COMPS <[HEAD noun] . #2>, SPR <>, KEY |"two words"|]

A value is a tag, a type and bracketed features, each optional, or a tag and a list. A name with a
special character stands between bars, where a backslash escapes the next character.
"""

import re
from functools import lru_cache

from rental.errors import GrammarSyntaxError
from rental.features.structures import CONS, FIRST, NULL, REST, TOP, FeatureStructure, list_items

_BARE = r"[^\s\[\]<>,|#.][^\s\[\]<>,|]*"
_TOKEN = re.compile(rf"[\[\]<>,.]|#\d+|{_BARE}|\|(?:[^|\\]|\\.)*\||\S", re.DOTALL)
_NO_NAME = "[]<>,.#"
_END = "#"


@lru_cache(maxsize=4096)
def _written(name: str) -> str:
    return name if re.fullmatch(_BARE, name) else "|" + re.sub(r"([|\\])", r"\\\1", name) + "|"


def format_structure(structure: FeatureStructure) -> str:
    arcs, shared = structure.arcs(), structure.shared()
    tags: dict[int, str] = {}

    def value(node: int) -> str:
        if node in tags:
            return tags[node]
        parts = []
        if node in shared:
            parts.append(tags.setdefault(node, f"#{len(tags) + 1}"))
        if listed := list_items(structure, arcs, shared, node):
            items = ", ".join(map(value, listed[0]))
            parts.append(f"<{items}>" if listed[1] is None else f"<{items} . {value(listed[1])}>")
            return " ".join(parts)
        if structure.types[node] != TOP:
            parts.append(_written(structure.types[node]))
        if arcs[node] or not parts:
            pairs = [f"{_written(feature)} {value(child)}" for feature, child in arcs[node].items()]
            parts.append(f"[{', '.join(pairs)}]")
        return " ".join(parts)

    return value(0)


def parse_structure(text: str) -> FeatureStructure:
    """Raises `GrammarSyntaxError`."""
    reader = _Reader(text)
    try:
        reader.value(None, "")
    except RecursionError:
        raise reader.error("the structure is nested too deeply") from None
    if reader.at != len(reader.tokens) - 1:
        raise reader.error("expected the end of the structure")
    return FeatureStructure(
        tuple(reader.types), tuple(reader.sources), tuple(reader.features), tuple(reader.targets)
    )


class _Reader:
    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = [*_TOKEN.findall(text), _END]
        self.at = 0
        self.types: list[str] = []
        self.sources: list[int] = []
        self.features: list[str] = []
        self.targets: list[int] = []
        self.tags: dict[str, int] = {}

    def error(self, cause: str) -> GrammarSyntaxError:
        starts = [match.start() for match in _TOKEN.finditer(self.text)] + [len(self.text)]
        return GrammarSyntaxError(cause, line=1, column=starts[self.at] + 1, text=self.text)

    def value(self, parent: int | None, feature: str) -> None:
        first, token = self.at, self.tokens[self.at]
        node = len(self.types)
        if token[0] == "#" and token != _END:
            node = self.tags.setdefault(token, node)
            self.at += 1
            token = self.tokens[self.at]
        self._link(parent, feature, node)
        if token == "<":
            return self._list(node)
        if token[0] not in _NO_NAME:
            self._narrow(node, self._name())
            token = self.tokens[self.at]
        if token == "[":
            self.at += 1
            while self.tokens[self.at] != "]":
                self.value(node, self._name())
                if self.tokens[self.at] == ",":
                    self.at += 1
                elif self.tokens[self.at] != "]":
                    raise self.error("expected , or ]")
            self.at += 1
        elif self.at == first:
            raise self.error("expected a value")
        return None

    def _list(self, cell: int) -> None:
        self.at += 1
        while self.tokens[self.at] != ">":
            self._narrow(cell, CONS)
            self.value(cell, FIRST)
            if self.tokens[self.at] == ".":
                self.at += 1
                self.value(cell, REST)
                if self.tokens[self.at] != ">":
                    raise self.error("expected > after the tail of a list")
                break
            if self.tokens[self.at] == ",":
                self.at += 1
            elif self.tokens[self.at] != ">":
                raise self.error("expected , or . or >")
            following = len(self.types)
            self._link(cell, REST, following)
            cell = following
        else:
            self._narrow(cell, NULL)
        self.at += 1

    def _link(self, parent: int | None, feature: str, node: int) -> None:
        if node == len(self.types):
            self.types.append(TOP)
        if parent is not None:
            self.sources.append(parent)
            self.features.append(feature)
            self.targets.append(node)

    def _narrow(self, node: int, name: str) -> None:
        if self.types[node] != TOP and self.types[node] != name:
            raise self.error(f"one tag has the types {self.types[node]} and {name}")
        self.types[node] = name

    def _name(self) -> str:
        token: str = self.tokens[self.at]
        if token[0] in _NO_NAME or token == "|":
            raise self.error("expected a name")
        self.at += 1
        return re.sub(r"\\(.)", r"\1", token[1:-1], flags=re.DOTALL) if token[0] == "|" else token
