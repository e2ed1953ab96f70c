"""What all files of the format share: values, rows, comments and indented text.

Each of these has a readable form, and a quoted one for whatever the readable form would alter.
"""

import json
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rental.errors import GrammarSyntaxError
from rental.features.equations import parse_equations
from rental.formats.text import comment_text
from rental.ltag.trees import Extras

QUOTED = r'"(?:[^"\\\n]|\\.)*"'
INDENT = "    "

_FRAGILE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ufeff\ud800-\udfff]")
_SIMPLE = re.compile(r"[A-Za-z0-9+.'-]+")
_PLAIN = re.compile(r'[^\s";]+')
_KEYWORD = re.compile(r"[a-z]+:")
_TOKEN = re.compile(rf'(?:{QUOTED}|[^\s";])+|;.*|"')
_PAIR = re.compile(rf'({QUOTED}|[^"=]+)=({QUOTED}|[^"]+)')
_DEDENT = re.compile(r"\t| {0,4}")


def is_sturdy(text: str) -> bool:
    """Whether text comes back unchanged from a file in which it stands unquoted."""
    return not _FRAGILE.search(text) and unicodedata.is_normalized("NFC", f"={text}")


def quoted(text: str) -> str:
    readable = json.dumps(text, ensure_ascii=False)
    return readable if is_sturdy(readable) else json.dumps(text)


def value(text: str, reserved: str = "") -> str:
    """`text` as one token, quoted only if it has to be."""
    if _SIMPLE.fullmatch(text):
        return text
    plain = _PLAIN.fullmatch(text) and not _KEYWORD.fullmatch(text) and is_sturdy(text)
    return text if plain and not any(sign in text for sign in reserved) else quoted(text)


def pairs(items: Iterable[tuple[str, str]], reserved: str = "") -> list[str]:
    return [f"{value(key, f'#@={reserved}')}={value(text, reserved)}" for key, text in items]


def section(keyword: str, tokens: Sequence[str]) -> list[str]:
    return [f"{keyword}: {' '.join(tokens)}"] if tokens else []


def commented(parts: list[str], comment: str, extras: Extras = ()) -> list[str]:
    """The lines of a row, with its comment above it."""
    parts = parts + section("extras", pairs(extras))
    lines = comment.split("\n") if comment else []
    if not all(is_sturdy(line) and line == line.rstrip() for line in lines):
        parts, lines = parts + section("comment", [quoted(comment)]), []
    return [*(f"; {line}".rstrip() for line in lines), "  ".join(parts)]


def indented(text: str) -> list[str] | None:
    """Text as the lines below a heading, or None if it has to be quoted."""
    if not is_sturdy(text):
        return None
    *lines, last = text.split("\n")
    # The last line keeps its indentation even if empty, which tells it from a gap between blocks.
    return [*(INDENT + line if line else "" for line in lines), INDENT + last] if text else []


class Line(NamedTuple):
    file: str | None
    number: int
    text: str

    def error(self, cause: str, at: str | int | None = None) -> GrammarSyntaxError:
        """An error at a token, or at an offset into the line."""
        offset = max(self.text.find(at), 0) if isinstance(at, str) else at or 0
        return GrammarSyntaxError(
            cause, file=self.file, line=self.number, column=offset + 1, text=self.text
        )

    def tokens(self, comments: list[str]) -> list[str]:
        """The line's tokens as written. Its comment, if any, is added to `comments`."""
        if '"' not in self.text and ";" not in self.text:
            return self.text.split()
        tokens = []
        for match in _TOKEN.finditer(self.text):
            if match[0] == '"':
                raise self.error("this quote is never closed", match.start())
            if match[0].startswith(";"):
                comments.append(comment_text(match[0]))
            else:
                tokens.append(match[0])
        return tokens

    def value(self, token: str) -> str:
        if '"' not in token:
            return token
        try:
            return str(json.loads(token if token.startswith('"') else "", strict=False))
        except ValueError:
            cause = 'quote the whole value, and write \\" and \\\\ for " and \\ inside it'
            raise self.error(cause, token) from None

    def values(self, tokens: Iterable[str]) -> tuple[str, ...]:
        return tuple(map(self.value, tokens))

    def pair(self, token: str, example: str = "key=value") -> tuple[str, str]:
        match = _PAIR.fullmatch(token)
        if match is None:
            raise self.error(f"expected {example} but found {token}", token)
        return self.value(match[1]), self.value(match[2])

    def sections(self, tokens: Iterable[str], *allowed: str) -> dict[str, list[str]]:
        """Tokens by the `keyword:` that they follow; the first ones are under ""."""
        found: dict[str, list[str]] = {keyword: [] for keyword in ("", "comment", *allowed)}
        current = found[""]
        for token in tokens:
            if token[-1] != ":" or not _KEYWORD.fullmatch(token):
                current.append(token)
            elif token[:-1] in found:
                current = found[token[:-1]]
            else:
                known = ", ".join(f"{keyword}:" for keyword in (*allowed, "comment"))
                raise self.error(f"{token} is not known here; expected one of {known}", token)
        return found


def lines_of(file: str | None, text: str) -> Iterator[Line]:
    return (Line(file, number, line) for number, line in enumerate(text.split("\n"), 1))


@dataclass(slots=True)
class Block:
    """A heading, the comments above it and the lines below it."""

    heading: Line
    comments: list[str]
    body: list[Line] = field(default_factory=list)

    def read_heading(self, *allowed: str) -> dict[str, list[str]]:
        found = self.heading.sections(self.heading.tokens(self.comments), *allowed)
        self.comments += self.heading.values(found["comment"])
        return found

    def refuse_body(self, expected: str) -> None:
        """For a heading that has only comments below it."""
        for line in self.body:
            if tokens := line.tokens(self.comments):
                raise line.error(f"expected {expected} but found {tokens[0]}", tokens[0])

    @property
    def comment(self) -> str:
        return "\n".join(self.comments)


def blocks(
    file: str | None, text: str, is_heading: Callable[[str], object], expected: str
) -> list[Block]:
    """Unindented comments belong to the heading that follows them, if one does."""
    found: list[Block] = []
    waiting: list[Line] = []
    for line in lines_of(file, text):
        content = line.text.strip()
        if not line.text or line.text[0] == ";":
            waiting.append(line)
        elif content and is_heading(line.text if found else content):
            comments = [comment_text(each.text.strip()) for each in waiting if each.text.strip()]
            found.append(Block(line, comments))
            waiting = []
        elif found and (content or not any(each.text for each in waiting)):
            found[-1].body += [*waiting, line]
            waiting = []
        elif content and content[0] != ";":
            raise line.error(f"expected {expected}", content)
        else:
            waiting.append(line)
    if found:
        found[-1].body += waiting
    return found


def text_of(body: Sequence[Line]) -> str:
    lines = [line.text for line in body]
    while lines and not lines[-1].strip() and not lines[-1].startswith(INDENT):
        lines.pop()
    return "\n".join(line[_indentation(line) :] for line in lines)


def equations_of(heading: Line, inline: Sequence[str], body: Sequence[Line]) -> str:
    """The equations below a heading, or quoted on it. Unreadable ones are an error."""
    text = text_of(body)
    if inline:
        if len(inline) > 1 or not inline[0].startswith('"') or text.strip():
            raise heading.error("write the equations on the lines below, indented", inline[0])
        text = heading.value(inline[0])
    try:
        parse_equations(text)
    except GrammarSyntaxError as error:
        if inline:
            raise heading.error(error.cause, inline[0]) from None
        line = body[(error.line or 1) - 1]
        raise line.error(error.cause, _indentation(line.text) + (error.column or 1) - 1) from None
    return text


def _indentation(line: str) -> int:
    match = _DEDENT.match(line)
    return match.end() if match else 0
