"""XML, read with line numbers and without DTDs, and written."""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from typing import NoReturn
from xml.parsers import expat

from rental.errors import GrammarSyntaxError
from rental.limits import MAX_NESTING, MAX_TREE_DEPTH

MAX_DEPTH = MAX_TREE_DEPTH + 2 * MAX_NESTING
"""A level of a feature structure takes two elements."""

UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
DECLARATION = re.compile(r"\s*<\?xml\s[^<>]*>")

_LONGEST_ENTITY = 16
_CHUNK = 1 << 20
_LITERAL = r"""\s*(?:"[^"]*"|'[^']*')"""
_EXTERNAL_DTD = re.compile(rf"(<!DOCTYPE\s+[^\s<>\[]+)(\s+(?:SYSTEM|PUBLIC)(?:{_LITERAL}){{1,2}})")
_ESCAPES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&apos;"}
_SPECIAL = {quote: re.compile(f"[&<>{quote}\t\n\r]|{UNWRITABLE.pattern}") for quote in "'\""}


@dataclass(slots=True, eq=False)
class Element:
    """`text` has no space around it."""

    tag: str
    attributes: dict[str, str] = field(default_factory=dict)
    children: list["Element"] = field(default_factory=list)
    text: str = ""
    file: str | None = None
    line: int = 0

    def get(self, attribute: str) -> str:
        return self.attributes.get(attribute, "")

    def require(self, attribute: str) -> str:
        if attribute not in self.attributes:
            raise self.error(f"<{self.tag}> needs the attribute {attribute}")
        return self.attributes[attribute]

    def all(self, tag: str) -> list["Element"]:
        return [child for child in self.children if child.tag == tag]

    def first(self, tag: str) -> "Element":
        """The first such child, or else an empty one."""
        found = (child for child in self.children if child.tag == tag)
        return next(found, None) or Element(tag, file=self.file, line=self.line)

    def walk(self) -> Iterator["Element"]:
        pending = [self]
        while pending:
            element = pending.pop()
            yield element
            pending += reversed(element.children)

    def error(self, cause: str) -> GrammarSyntaxError:
        return GrammarSyntaxError(cause, file=self.file, line=self.line)


def read_element(text: str, file: str | None) -> Element:
    [root] = read_parts(text, file, ())
    return root


def read_parts(
    text: str,
    file: str | None,
    containers: Collection[str],
    advance: Callable[[int], None] = lambda characters: None,
) -> Iterator[Element]:
    """Each outermost element that is none of the `containers`, as soon as it has been read."""
    # Blanked, so that lines keep their numbers. With no DTD named, an unknown entity is an error.
    if declaration := DECLARATION.match(text):
        text = _blank(declaration[0]) + text[declaration.end() :]
    text = _EXTERNAL_DTD.sub(lambda found: found[1] + _blank(found[2]), text, count=1)
    builder = _Builder(file, containers)
    for start in range(0, len(text) + 1, _CHUNK):
        chunk = text[start : start + _CHUNK]
        try:
            builder.parser.Parse(chunk.encode(errors="replace"), len(chunk) < _CHUNK)
        except expat.ExpatError as error:
            raise builder.explain(error, text) from None
        advance(len(chunk))
        yield from builder.parts
        builder.parts.clear()


def compact(element: Element) -> str:
    """On one line, with single quotes, which need no escaping where it is stored."""
    return "".join(_lines(element, "", "", "'"))


def indented(element: Element, depth: int) -> str:
    return "\n".join(_lines(element, "  " * depth, "  ", '"')) + "\n"


def written_attributes(attributes: dict[str, str], quote: str = '"') -> str:
    return "".join(f" {k}={quote}{_escaped(v, quote)}{quote}" for k, v in attributes.items())


def _lines(element: Element, indent: str, step: str, quote: str) -> list[str]:
    start = f"{indent}<{element.tag}{written_attributes(element.attributes, quote)}"
    text = _escaped(element.text, quote) if element.text else ""
    if not element.children:
        return [f"{start}>{text}</{element.tag}>" if text else f"{start}/>"]
    lines = [f"{start}>{text}"]
    for child in element.children:
        lines += _lines(child, indent + step, step, quote)
    return [*lines, f"{indent}</{element.tag}>"]


def _escaped(text: str, quote: str) -> str:
    def escape(found: re.Match[str]) -> str:
        sign = found[0]
        return "\ufffd" if UNWRITABLE.match(sign) else _ESCAPES.get(sign, f"&#{ord(sign)};")

    return _SPECIAL[quote].sub(escape, text)


def _blank(text: str) -> str:
    return re.sub(r"[^\n]", " ", text)


def _composed(text: str) -> str:
    """A character reference may stand for a combining mark."""
    return text if text.isascii() else unicodedata.normalize("NFC", text)


class _Builder:
    def __init__(self, file: str | None, containers: Collection[str]) -> None:
        self.parts: list[Element] = []
        self._file, self._containers = file, containers
        self._open: list[Element] = []
        self._texts: list[list[str]] = []
        self._outer = 0
        self.parser = parser = expat.ParserCreate("utf-8")
        parser.buffer_text = parser.specified_attributes = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._text
        parser.EntityDeclHandler = self._entity
        parser.SkippedEntityHandler = self._skipped

    def explain(self, error: expat.ExpatError, text: str) -> GrammarSyntaxError:
        cause = expat.ErrorString(error.code)
        if self._open and cause in ("no element found", "unclosed token", "mismatched tag"):
            last = self._open[-1]
            start = cause if cause == "mismatched tag" else "the file is cut short"
            cause = f"{start}: <{last.tag}> of line {last.line} is not closed"
        line = text.split("\n", error.lineno)[error.lineno - 1 : error.lineno]
        return GrammarSyntaxError(
            f"broken XML: {cause}",
            file=self._file,
            line=error.lineno,
            column=error.offset + 1,
            text="".join(line),
        )

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if len(self._open) >= MAX_DEPTH:
            self._refuse(f"elements may be nested {MAX_DEPTH} deep at most")
        for name, value in attributes.items():
            attributes[name] = _composed(value)
        element = Element(tag, attributes, [], "", self._file, self.parser.CurrentLineNumber)
        if len(self._open) > self._outer:
            self._open[-1].children.append(element)
        elif tag in self._containers:
            self._outer += 1
        self._open.append(element)
        self._texts.append([])

    def _end(self, tag: str) -> None:
        element, texts = self._open.pop(), self._texts.pop()
        if texts:
            element.text = _composed("".join(texts).strip())
        if len(self._open) == self._outer:
            self.parts.append(element)
        self._outer = min(self._outer, len(self._open))

    def _text(self, text: str) -> None:
        if self._texts[-1] or not text.isspace():
            self._texts[-1].append(text)

    def _entity(self, name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        if value is None:
            self._refuse(f"the entity {name} is external, and RenTAL reads no external entity")
        if is_parameter or len(value) > _LONGEST_ENTITY or re.search("[&<]", value):
            self._refuse(f"the entity {name} may stand for {_LONGEST_ENTITY} plain letters at most")

    def _skipped(self, name: str, is_parameter: bool) -> None:
        self._refuse(f"the entity {name} is not defined in this file")

    def _refuse(self, cause: str) -> NoReturn:
        raise GrammarSyntaxError(cause, file=self._file, line=self.parser.CurrentLineNumber)
