"""The mapping file: which categories project from which, and where in a sign each feature goes."""

import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from rental.errors import GrammarSyntaxError

Group = Literal["HEAD", "MARKING", "INDEX", "SLASH", "MODIFIED"]
GROUPS: dict[str, Group] = {
    "head": "HEAD",
    "marking": "MARKING",
    "index": "INDEX",
    "slash": "SLASH",
    "modified": "MODIFIED",
}
WORD, PHRASE, CLAUSE = range(3)
"""The bar levels."""

_USAGE = {
    "projection": "projection HEAD-TYPE WORD [PHRASE [CLAUSE]]",
    "weak": "weak CATEGORY...",
    "silent": "silent MOTHER DAUGHTER...",
    **{keyword: f"{keyword} FEATURE..." for keyword in GROUPS},
}
_PLAIN = r'[^\s;"]+'
_TOKEN = re.compile(rf'"(?:[^"\\]|\\.)*"|{_PLAIN}|;.*|"')


class Projection(NamedTuple):
    """A type of HEAD, and its categories by bar level."""

    head: str
    labels: tuple[str, ...]


@dataclass(frozen=True)
class Mapping:
    """A `weak` word takes the HEAD of the phrase that it stands in. `silent` has the mothers and
    daughters between which an unpronounced head may stand."""

    projections: tuple[Projection, ...] = ()
    groups: dict[str, Group] = field(default_factory=dict)
    weak: frozenset[str] = frozenset()
    silent: frozenset[tuple[str, str]] = frozenset()

    def place(self, label: str) -> tuple[Projection, int]:
        """A category's projection and bar level. One that is not listed is a word by itself."""
        for projection in self.projections:
            if label in projection.labels:
                return projection, projection.labels.index(label)
        head = label
        while any(head == projection.head for projection in self.projections):
            head += "′"
        return Projection(head, (label,)), WORD

    def group(self, feature: str) -> Group:
        return self.groups.get(feature, "MARKING")

    @property
    def categories(self) -> set[str]:
        listed = {label for projection in self.projections for label in projection.labels}
        return listed.union(self.weak, *self.silent)


class _Token(NamedTuple):
    text: str
    line: int
    column: int
    whole_line: str

    def error(self, cause: str) -> GrammarSyntaxError:
        return GrammarSyntaxError(cause, line=self.line, column=self.column, text=self.whole_line)


def read_mapping(text: str, file: str | None = None) -> Mapping:
    """Raises `GrammarSyntaxError`."""
    try:
        return _mapping(_statements(text))
    except GrammarSyntaxError as error:
        raise error.within(file) from None


def _statements(text: str) -> Iterator[list[_Token]]:
    for number, line in enumerate(re.split(r"\r\n?|\n", text.removeprefix("\ufeff")), 1):
        found = (each for each in _TOKEN.finditer(line) if each[0][0] != ";")
        if tokens := [_unquoted(_Token(each[0], number, each.start() + 1, line)) for each in found]:
            yield tokens


def _unquoted(token: _Token) -> _Token:
    try:
        name = json.loads(token.text) if token.text[0] == '"' else token.text
    except ValueError:
        cause = (
            "this quotation is not closed" if token.text == '"' else "this name has a bad escape"
        )
        raise token.error(cause) from None
    if not name or not name.isprintable():
        raise token.error("a name is empty, or has a character that cannot be printed")
    return token._replace(text=name)


def _mapping(statements: Iterable[list[_Token]]) -> Mapping:
    projections: list[Projection] = []
    groups: dict[str, Group] = {}
    weak, silent = set[str](), set[tuple[str, str]]()
    lines: dict[tuple[str, str], int] = {}

    def once(kind: str, token: _Token) -> str:
        if (kind, token.text) in lines:
            raise token.error(f"{kind} {token.text} is in line {lines[kind, token.text]} already")
        lines[kind, token.text] = token.line
        return token.text

    for keyword, *names in statements:
        match keyword.text, len(names):
            case "projection", 2 | 3 | 4:
                labels = tuple(once("the category", name) for name in names[1:])
                projections.append(Projection(once("the head type", names[0]), labels))
            case "projection", count if count > 4:
                raise names[4].error("there are three bar levels at most: word, phrase and clause")
            case "weak", count if count:
                weak.update(name.text for name in names)
            case "silent", count if count > 1:
                silent.update((names[0].text, name.text) for name in names[1:])
            case group, count if group in GROUPS and count:
                groups.update((once("the feature", name), GROUPS[group]) for name in names)
            case _:
                expected = _USAGE.get(keyword.text) or f"one of {', '.join(_USAGE)}"
                raise keyword.error(f"expected {expected}")
    return Mapping(tuple(projections), groups, frozenset(weak), frozenset(silent))


def write_mapping(mapping: Mapping) -> str:
    """With a comment on each kind of line, for an author who meets the file for the first time."""
    mothers = sorted({mother for mother, _ in mapping.silent})
    sections = {
        "A type of HEAD, then its categories: the word, its phrase and its clause.": [
            _line("projection", [each.head, *each.labels]) for each in mapping.projections
        ],
        "Words that take the HEAD of the phrase that they stand in.": _lines("weak", mapping.weak),
        "A mother, and the daughters that an unpronounced head may take to form it.": [
            _line("silent", [mother, *sorted(d for m, d in mapping.silent if m == mother)])
            for mother in mothers
        ],
        "Where features go: head, marking, index, slash or modified. Any other goes to marking.": [
            line
            for keyword, group in GROUPS.items()
            for line in _lines(keyword, [f for f, own in mapping.groups.items() if own == group])
        ],
    }
    return "\n".join(
        "".join(f"{line}\n" for line in (f"; {comment}", *lines))
        for comment, lines in sections.items()
        if lines
    )


def _line(keyword: str, names: Iterable[str]) -> str:
    written = (n if re.fullmatch(_PLAIN, n) else json.dumps(n, ensure_ascii=False) for n in names)
    return " ".join([keyword, *written])


def _lines(keyword: str, names: Iterable[str]) -> list[str]:
    ordered = sorted(names)
    return [_line(keyword, ordered[at : at + 8]) for at in range(0, len(ordered), 8)]
