"""Suites as plain text: a sentence a line, with `*` before an ungrammatical one."""

import re
from collections import defaultdict
from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from rental.errors import GrammarSyntaxError
from rental.formats.text import normalize
from rental.limits import (
    MAX_SUITE_BYTES,
    MAX_SUITE_SENTENCES,
    SUITE_TOO_LARGE,
    TOO_MANY_SENTENCES,
    check_sentence,
)

_STARS = "*∗＊"
# Word processors put these before a line that runs from right to left, and so before its star.
_UNSEEN = re.compile(r"^[\s\u061c\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069]+")
_LABEL = re.compile(r"\(\d+[a-z]?\)|\d+[a-z]?[.)](?=\s)|[?%]+(?=\s*[*\w])")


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
    lines = enumerate(map(_trimmed, normalize(text).split("\n")), 1)
    return listed(item_of(line, number) for number, line in lines if line and line[0] not in "#;")


def doubts(items: Iterable[Item]) -> list[str]:
    """What looks like a number, a judgment or a column, and was read as part of a sentence."""
    lines: dict[str, list[int]] = defaultdict(list)
    for item in items:
        if "\t" in item.text:
            lines["a tab parts no columns without a header row"].append(item.line)
        elif _LABEL.match(item.text):
            lines["a leading number, ? or % is read as part of the sentence"].append(item.line)
    return [
        f"line {first}{f' and {len(more):,} more' * bool(more)}: {doubt}"
        for doubt, (first, *more) in lines.items()
    ]


def listed(items: Iterable[Item]) -> list[Item]:
    found = list(islice(items, MAX_SUITE_SENTENCES + 1))
    if len(found) > MAX_SUITE_SENTENCES:
        raise GrammarSyntaxError(TOO_MANY_SENTENCES, line=found[-1].line)
    return found


def check_size(data: bytes, name: str) -> bytes:
    if len(data) > MAX_SUITE_BYTES:
        raise GrammarSyntaxError(SUITE_TOO_LARGE, file=name)
    return data


def item_of(written: str, line: int) -> Item:
    """A sentence as it is written, with or without a star."""
    written = _trimmed(written).replace("\n", " ")
    sentence = written.lstrip(_STARS).strip()
    if not sentence:
        raise GrammarSyntaxError("expected a sentence" + " after *" * bool(written), line=line)
    check_sentence(sentence, line)
    return Item(sentence, written[0] in _STARS, line)


def _trimmed(line: str) -> str:
    return _UNSEEN.sub("", line).rstrip()
