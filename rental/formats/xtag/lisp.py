"""As much of Lisp's reader as XTAG's files need. Nothing is evaluated."""

import re
from typing import TypeAlias

from rental.errors import GrammarSyntaxError
from rental.formats.checks import MAX_TREE_DEPTH, TOO_DEEP
from rental.formats.text import comment_text, error_at


class String(str):
    """A quoted string, which starts at `offset` of its file. A plain `str` is a symbol."""

    offset = 0


class List(list["Form"]):
    __slots__ = ("offset",)
    offset: int


Form: TypeAlias = List | str

_TOKEN = re.compile(
    r'[()]|"[^"\\]*(?:\\.[^"\\]*)*"|;[^\n]*|#\|.*?(?:\|#|\Z)|[^\s()";\x1a]+|"', re.DOTALL
)
_ESCAPE = re.compile(r"\\(.)", re.DOTALL)


class LispFile:
    """The top-level forms of a file, and its comments."""

    def __init__(self, name: str, text: str) -> None:
        self.name = name
        self.text = text
        self.comments: list[str] = []
        self.forms = self._read()

    def error(self, cause: str, form: Form | int) -> GrammarSyntaxError:
        """An error at a list, a string or an offset."""
        offset = form if isinstance(form, int) else getattr(form, "offset", 0)
        return error_at(cause, self.name, self.text, offset)

    def offset_within(self, string: String, index: int) -> int:
        """Where `string[index]` stands in the file, counting its escapes."""
        offset = string.offset + 1
        for _ in range(index):
            offset += 2 if self.text[offset] == "\\" else 1
        return offset

    def properties(self, form: List, first: int) -> dict[str, Form]:
        """The `:keyword value` pairs from `form[first]` on, by lower-case keyword."""
        found = {}
        for at in range(first, len(form), 2):
            key = form[at]
            if not is_keyword(key):
                shown = write(key)[:40].partition("\n")[0]
                cause = f"expected a :keyword but found {shown}; is a quote or bracket missing?"
                raise self.error(cause, key if hasattr(key, "offset") else form)
            if at + 1 == len(form):
                raise self.error(f"{key} has no value", form)
            found[str(key)[1:].lower()] = form[at + 1]
        return found

    def _read(self) -> list[Form]:
        top: list[Form] = []
        current = top
        opened: list[List] = []
        for match in _TOKEN.finditer(self.text):
            token = match[0]
            if token == "(":
                inner = List()
                inner.offset = match.start()
                current.append(inner)
                opened.append(inner)
                current = inner
                if len(opened) > MAX_TREE_DEPTH + 3:
                    raise self.error(TOO_DEEP, inner)
            elif token == ")":
                if not opened:
                    raise self.error("this ) closes nothing", match.start())
                opened.pop()
                current = opened[-1] if opened else top
            elif token[0] == '"':
                if len(token) == 1:
                    cause = "this string is never closed; is the file cut short?"
                    raise self.error(cause, match.start())
                string = String(_ESCAPE.sub(r"\1", token[1:-1]) if "\\" in token else token[1:-1])
                string.offset = match.start()
                current.append(string)
            elif token[0] == ";":
                self.comments.append(comment_text(token))
            elif token.startswith("#|"):
                if not token.endswith("|#"):
                    raise self.error("this comment is never closed", match.start())
                self.comments.append(token[2:-2].strip())
            elif opened or token.startswith(("#+", "#-")):
                current.append(token)
            else:
                raise self.error(f"expected ( but found {token[:40]}", match.start())
        if opened:
            raise self.error("this ( is never closed; is the file cut short?", opened[0])
        return top


def is_keyword(form: Form) -> bool:
    return type(form) is str and form.startswith(":")


def is_symbol(form: Form | None, name: str) -> bool:
    return type(form) is str and form.lower() == name


def is_nil(form: Form | None) -> bool:
    return form is None or form == [] or is_symbol(form, "nil")


def write(form: Form) -> str:
    if isinstance(form, List):
        return f"({' '.join(map(write, form))})"
    return quoted(form) if isinstance(form, String) else form


def quoted(text: str) -> str:
    return '"' + re.sub(r'(["\\])', r"\\\1", text) + '"'
