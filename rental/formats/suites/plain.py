"""Suites as plain text: a sentence a line, with `*` before an ungrammatical one."""

from typing import NamedTuple

from rental.errors import GrammarSyntaxError
from rental.formats.text import normalize

_STARS = "*∗＊"


class Item(NamedTuple):
    """`text` is without its star, and `line` counts from 1. `id` is the suite's own, if any."""

    text: str
    starred: bool
    line: int
    id: str = ""
    phenomena: tuple[str, ...] = ()
    comment: str = ""


def loads(text: str) -> list[Item]:
    """Blank lines are skipped, and so are comments: lines that start with `#` or `;`."""
    lines = enumerate(map(str.strip, normalize(text).split("\n")), 1)
    return [item_of(line, number) for number, line in lines if line and line[0] not in "#;"]


def item_of(written: str, line: int) -> Item:
    """A sentence as it is written, with or without a star."""
    written = written.strip().replace("\n", " ")
    sentence = written.lstrip(_STARS).strip()
    if not sentence:
        raise GrammarSyntaxError("expected a sentence" + " after *" * bool(written), line=line)
    return Item(sentence, written[0] in _STARS, line)
