"""From a typed sentence to the tokens that a grammar knows."""

import re
import unicodedata
from collections.abc import Container

from rental.limits import check_sentence

_INVISIBLE = re.compile("[\u00ad\u061c\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_APOSTROPHES = str.maketrans("’ʼ‐‑", "''--")
_BREAK = re.compile(
    r"((?<!\d)[,;:]|[,;:](?!\d)|[?!()\[\]{}\"“”«»—…，。、\u060c\u061b\u061f]|--+|\.{3,})"
)
_MARK = re.compile(r"``|''|--+|\.{3,}|.")
_INITIALS = re.compile(r"(?:[^\W\d]\.){2,}")
_SHORTENED = re.compile(r"(?:[A-HJ-Z]|[B-DF-HJ-NP-TV-XZ][b-df-hj-np-tv-xz]{1,3}|Prof)\.")
_CLITICS = ("'s", "'m", "'re", "'ve", "'ll", "'d")
_NEGATED_STEMS = {"ca": "can", "wo": "will", "sha": "shall"}
_SPELLINGS = {
    "“": ("``", '"'),
    "”": ("''", '"'),
    "‘": ("`", "'"),
    "—": ("--", "-"),
    "–": ("--", "-"),
    "…": ("...",),
}
_LONGEST_PHRASE = 5
_MOST_MARKS_IN_A_FORM = 3


def split_tokens(text: str) -> list[str]:
    """What stands between spaces, in NFC as grammars are: Arabic vowels are typed in any order."""
    return unicodedata.normalize("NFC", text).split()


def tokenize(text: str, known: Container[str]) -> list[str]:
    """Split off punctuation and clitics, and lower a capital that only starts the sentence.

    `known` holds the grammar's forms. A form that it has stays whole and keeps its case.
    """
    check_sentence(text)
    chunks = unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).split()
    if chunks and chunks[0] not in known and "*" not in known:
        # A linguist's star judges the sentence and is no part of it.
        chunks = [*filter(None, [chunks[0].lstrip("*")]), *chunks[1:]]
    worded = [number for number, chunk in enumerate(chunks) if _is_word(chunk)]
    tokens: list[str] = []
    for number, chunk in enumerate(chunks):
        splitter = _Splitter(known, is_first=worded[:1] == [number])
        tokens += splitter.chunk(chunk, is_last=not worded or number >= worded[-1])
    tokens = _join_phrases(_respell_marks(tokens, known), known)
    return _lower_first(tokens, known)


class _Splitter:
    """Splits a run of characters that has no space in it."""

    def __init__(self, known: Container[str], *, is_first: bool) -> None:
        self._known = known
        self._is_first = is_first

    def chunk(self, chunk: str, *, is_last: bool) -> list[str]:
        if chunk not in self._known and "’" not in self._known:
            chunk = chunk.translate(_APOSTROPHES)
        if chunk in self._known or not _is_word(chunk):
            return [chunk] if chunk in self._known else _MARK.findall(chunk)
        letters = [at for at, character in enumerate(chunk) if not _is_mark(character)]
        start, end = (letters[0], letters[-1] + 1) if letters else (0, len(chunk))
        if not is_last and _SHORTENED.fullmatch(chunk, start) and chunk[start:] not in self._known:
            # The grammar may have a title without its stop, but an initial is no word of its own.
            is_title = end - start > 1 and chunk[start:end] in self._known
            return [*_MARK.findall(chunk[:start]), chunk[start:end] if is_title else chunk[start:]]
        if span := self._known_span(chunk, start, end):
            start, end = span
            middle = [chunk[start:end]]
        elif len(parts := _BREAK.split(chunk[start:end])) > 1:
            middle = [token for part in parts if part for token in self.chunk(part, is_last=True)]
        else:
            # A full stop inside the sentence, or after initials, marks an abbreviation.
            if (chunk[end:] == "." and not is_last) or _INITIALS.fullmatch(chunk, start, end + 1):
                end = min(end + 1, len(chunk))
            if chunk[start - 1 : start] in ("-", ".") and chunk[start].isdigit():
                start -= 1
            middle = self._word(chunk[start:end])
        return [*_MARK.findall(chunk[:start]), *middle, *_MARK.findall(chunk[end:])]

    def _has(self, form: str) -> bool:
        return form in self._known or (self._is_first and _lowered(form) in self._known)

    def _known_span(self, chunk: str, start: int, end: int) -> tuple[int, int] | None:
        """The longest known form that has the word and some of the marks around it."""
        starts = range(max(0, start - _MOST_MARKS_IN_A_FORM), start + 1)
        ends = range(end, min(len(chunk), end + _MOST_MARKS_IN_A_FORM) + 1)
        spans = [(first, last) for first in starts for last in ends if self._has(chunk[first:last])]
        return max(spans, key=lambda span: span[1] - span[0], default=None)

    def _word(self, word: str) -> list[str]:
        before: list[str] = []
        after: list[str] = []
        while "'" in word.strip("'") and not self._has(word):
            head, tail = word[: word.index("'") + 1], word[word.rindex("'") :]
            stem = word.removesuffix(tail)
            if word.endswith("n't") and word != "n't" and "n't" in self._known:
                word, after = self._unnegated(word.removesuffix("n't")), ["n't", *after]
            elif word.endswith("n't"):
                break
            elif self._has(head) and len(head) > 1:
                word, before = word.removeprefix(head), [*before, head]
            elif tail in self._known or (tail in _CLITICS and self._has(stem)):
                word, after = stem, [tail, *after]
            else:
                break
        return [*before, word, *after]

    def _unnegated(self, stem: str) -> str:
        full = _NEGATED_STEMS.get(stem.lower(), stem)
        return full if full in self._known and not self._has(stem) else stem


def _is_mark(character: str) -> bool:
    category = unicodedata.category(character)
    return category[0] == "P" or category == "Sc" or character == "`"


def _is_word(text: str) -> bool:
    return any(map(str.isalnum, text))


def _lowered(word: str) -> str:
    """A word in capitals throughout (`US`) owes them to more than its place."""
    return word[0].lower() + word[1:] if word[1:] == word[1:].lower() else word


def _respell_marks(tokens: list[str], known: Container[str]) -> list[str]:
    """Typographic marks as the grammar spells them. Straight quotes open and close in turn."""
    spelled = []
    is_quoting = False
    for token in tokens:
        choices = _SPELLINGS.get(token, ())
        if token == '"':
            is_quoting = not is_quoting
            choices = ("``", "“") if is_quoting else ("''", "”")
        spelled.append(next((each for each in (token, *choices) if each in known), token))
    return spelled


def _join_phrases(tokens: list[str], known: Container[str]) -> list[str]:
    """Rejoin forms that have spaces in them, the longest first."""
    joined: list[str] = []
    start = 0
    while start < len(tokens):
        ends = range(min(len(tokens), start + _LONGEST_PHRASE), start + 1, -1)
        phrases = ((end, " ".join(tokens[start:end])) for end in ends)
        end, phrase = next(
            (
                each
                for each in phrases
                if each[1] in known or (not start and _lowered(each[1]) in known)
            ),
            (start + 1, tokens[start]),
        )
        joined.append(phrase)
        start = end
    return joined


def _lower_first(tokens: list[str], known: Container[str]) -> list[str]:
    first = next((number for number, token in enumerate(tokens) if _is_word(token)), None)
    if first is not None and tokens[first] not in known and _lowered(tokens[first]) in known:
        tokens[first] = _lowered(tokens[first])
    return tokens
