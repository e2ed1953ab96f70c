"""Test suites as plain text: a sentence a line, with `*` before an ungrammatical one."""

from typing import NamedTuple

from rental.errors import GrammarSyntaxError
from rental.formats.text import normalize

_STARS = "*∗＊"


class Item(NamedTuple):
    """`text` is without its star, and `line` counts from 1."""

    text: str
    starred: bool
    line: int


def loads(text: str) -> list[Item]:
    """Blank lines are skipped, and so are comments: lines that start with `#` or `;`."""
    items = []
    for number, line in enumerate(normalize(text).split("\n"), 1):
        written = line.strip()
        if written and written[0] not in "#;":
            sentence = written.lstrip(_STARS).strip()
            if not sentence:
                raise GrammarSyntaxError("expected a sentence after *", line=number, text=line)
            items.append(Item(sentence, written[0] in _STARS, number))
    return items
