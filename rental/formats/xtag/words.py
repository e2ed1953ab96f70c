"""The files with a record a line: lexicon, defaults, morphology and parts of speech."""

import re
from collections.abc import Container, Iterator
from functools import cache, partial

from rental.errors import GrammarSyntaxError
from rental.formats.text import comment_text
from rental.formats.xtag.spelling import EPSILON, spell
from rental.limits import MAX_ENTRY_WORDS, TOO_MANY_WORDS
from rental.ltag.grammar import EMPTY_WORD, LexiconEntry, Slot
from rental.words.morphology import Analysis

FIELD = re.compile(r"<<([A-Za-z_-]+)>>")

_NUMBERED = re.compile(r"(.*[^\d_])(\d+)")
_ANALYSIS = re.compile(r"\s*([^\t#]+(?=\t)|\S+)\s+([^\s#]+)([^#]*)(?:#|\Z)")


def is_empty_word(written: str) -> bool:
    return written == EPSILON or written.startswith(f"{EPSILON}_")


def node_of_slot(written: str, anchors: Container[str]) -> str:
    """`anchors` are the names of the grammar's anchors, which tell `N1` from `N_1`."""
    numbered = _NUMBERED.fullmatch(written)
    if not numbered or written in anchors:
        return written
    subscripted = f"{numbered[1]}_{numbered[2]}"
    return subscripted if subscripted in anchors or "_" not in written else written


def read_entries(name: str, text: str, anchors: Container[str]) -> Iterator[LexiconEntry]:
    node_name = cache(partial(node_of_slot, anchors=anchors))

    @cache
    def names(written: str) -> tuple[str, ...]:
        return tuple(spell(written).split())

    comments: list[str] = []
    for number, line in _lines(text):
        if line.startswith(";"):
            comments.append(comment_text(line))
            continue
        before, *fields = FIELD.split(line)
        index = None
        words: list[str] = []
        nodes: list[str] = []
        lists: dict[str, tuple[str, ...]] = {"TREES": (), "FAMILY": (), "FEATURES": ()}
        extras: list[tuple[str, str]] = []
        for key, value in zip(fields[::2], map(str.strip, fields[1::2]), strict=True):
            if key in lists:
                lists[key] += names(value)
            elif key == "POS":
                nodes.append(node_name(value))
            elif key in ("ENTRY", "INDEX"):
                if not value or (key == "INDEX" and index is not None):
                    cause = "a line has one <<INDEX>>" if value else f"<<{key}>> has no word"
                    raise _error(cause, name, number, line)
                if is_empty_word(value):
                    extras += [(key.lower(), spell(value))] if value != EPSILON else []
                    value = EMPTY_WORD
                if key == "ENTRY":
                    words.append(value)
                else:
                    index = value
            elif key in ("COMMENT", "COMMENTS"):
                comments.append(value)
            else:
                extras.append((key.lower(), value))
        if before.strip() or index is None:
            raise _error("expected an entry that starts with <<INDEX>>", name, number, line)
        if not words or len(words) != len(nodes) or not all(nodes):
            raise _error("expected <<ENTRY>>word<<POS>>category for each word", name, number, line)
        if len(words) > MAX_ENTRY_WORDS:
            raise _error(TOO_MANY_WORDS, name, number, line)
        if not (lists["TREES"] or lists["FAMILY"]):
            cause = "the entry has no <<TREES>> or <<FAMILY>>; is the line cut short?"
            raise _error(cause, name, number, line)
        slots = tuple(map(Slot, nodes, words))
        trees, families, templates = lists.values()
        comment = "\n".join(comments)
        yield LexiconEntry(index, slots, trees, families, templates, comment, tuple(extras))
        comments.clear()


def read_forms(name: str, text: str, forms: dict[str, tuple[Analysis, ...]]) -> None:
    """Add the lines `form lemma POS features#lemma POS features` to `forms`."""
    for number, line in _lines(text):
        if line.startswith(";;"):
            continue
        form, *rest = line.split("\t\t", 1) if "\t\t" in line else line.split(None, 1)
        written = "".join(rest).rstrip()
        analyses: list[Analysis] = []
        position = 0
        while position < len(written) or not analyses:
            match = _ANALYSIS.match(written, position)
            if not match or not form.strip():
                cause = "expected a form, then its lemma, part of speech and features"
                raise _error(cause, name, number, line)
            analyses.append(Analysis(match[1].strip(), match[2], tuple(match[3].split())))
            position = match.end()
        form = form.strip()
        forms[form] = forms.get(form, ()) + tuple(analyses)


def read_categories(name: str, text: str) -> dict[str, str]:
    """The category of each part of speech, from lines such as `N -> N PropN Pron`."""
    categories: dict[str, str] = {}
    for number, line in _lines(text):
        if line.lstrip().startswith(";"):
            continue
        category, arrow, parts = map(str.strip, line.partition("->"))
        if not arrow or len(category.split()) != 1 or not parts:
            raise _error("expected a line such as N -> N PropN Pron", name, number, line)
        for part in parts.split():
            if categories.setdefault(part, category) != category:
                cause = f"{part} already has the category {categories[part]}"
                raise _error(cause, name, number, line)
    return categories


def _lines(text: str) -> Iterator[tuple[int, str]]:
    lines = enumerate(text.rstrip("\x1a").split("\n"), 1)
    return ((number, line) for number, line in lines if line.strip())


def _error(cause: str, name: str, number: int, line: str) -> GrammarSyntaxError:
    return GrammarSyntaxError(cause, file=name, line=number, text=line)
