"""The library's exceptions, and the problems that it reports without raising."""

from dataclasses import dataclass, field
from typing import Literal


class RentalError(Exception):
    """Base of every error that is the input's fault. Its text is meant for the user."""


class NoGrammarError(RentalError):
    """The files are in no format that was looked for."""


class GrammarSyntaxError(RentalError):
    """Unreadable input. Lines and columns count from 1; `text` is the offending line."""

    def __init__(
        self,
        cause: str,
        *,
        file: str | None = None,
        line: int | None = None,
        column: int | None = None,
        text: str | None = None,
    ) -> None:
        super().__init__(cause)
        self.cause = cause
        self.file = file
        self.line = line
        self.column = column
        self.text = text

    def within(self, file: str | None, first_line: int = 1) -> "GrammarSyntaxError":
        """The same error, for a passage that starts at `first_line` of `file`."""
        line = first_line + (self.line or 1) - 1
        return GrammarSyntaxError(
            self.cause, file=file, line=line, column=self.column, text=self.text
        )

    def __str__(self) -> str:
        place = ", ".join(filter(None, [self.file, f"line {self.line}" if self.line else ""]))
        message = f"{place}: {self.cause}" if place else self.cause
        if not self.text:
            return message
        caret = (self.column or 1) - 1
        start = max(0, caret - 60)
        shown = "".join(c if c.isprintable() else " " for c in self.text[start : start + 120])
        message += f"\n    {shown}"
        return message + f"\n    {' ' * (caret - start)}^" if self.column else message


@dataclass(frozen=True, slots=True)
class Place:
    """Where in a grammar something stands.

    `name` is that of the tree, family or template, the entry's indexed word, or the word form.
    `line` counts within the equations, and `position` within the lexicon or the defaults.
    """

    kind: Literal["grammar", "family", "tree", "template", "entry", "default", "form", "start"]
    name: str = ""
    line: int | None = None
    node: str | None = None
    position: int | None = None

    def __str__(self) -> str:
        where = f"{self.kind} {self.name}".strip()
        return f"{where}, equation line {self.line}" if self.line else where


@dataclass(frozen=True, slots=True)
class Problem:
    """A fault in a grammar that can still be stored. An error makes its subject unusable."""

    severity: Literal["error", "warning"]
    code: str
    message: str
    place: Place = field(default_factory=lambda: Place("grammar"))

    def __str__(self) -> str:
        return f"{self.place}: {self.message}"
