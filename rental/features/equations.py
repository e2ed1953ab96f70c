"""Path equations in PATR style, such as `NP_0.t:<agr num> = sing/plur`.

Equations are separated by line ends, commas or spaces, and `;` starts a comment.
"""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NoReturn

from rental.errors import GrammarSyntaxError

Side = Literal["t", "b"]


@dataclass(frozen=True, slots=True)
class Path:
    """A place in a node's top or bottom structure. Without a node, the context supplies one."""

    node: str | None
    side: Side
    features: tuple[str, ...]

    def __str__(self) -> str:
        features = f"<{' '.join(self.features)}>"
        return features if self.node is None else f"{_written(self.node)}.{self.side}:{features}"


@dataclass(frozen=True, slots=True)
class Reference:
    """The name of a feature template, with its `#` or `@`."""

    name: str

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True, slots=True)
class Equation:
    """`left = right`. A bare template name has no left side.

    `line` counts from 1 in the text that was read; `start` and `end` are offsets into that text.
    """

    left: Path | None
    right: Path | frozenset[str] | Reference
    line: int = 0
    start: int = 0
    end: int = 0

    def __str__(self) -> str:
        right = format_atoms(self.right) if isinstance(self.right, frozenset) else str(self.right)
        return right if self.left is None else f"{self.left} = {right}"


_NAME = r"""[^\s<>=,;:/"]"""
_QUOTED = r'"(?:[^"\\\n]|\\.)*"'
_ATOM = rf"(?:{_QUOTED}|(?![#@]){_NAME}+)"
_SKIP = re.compile(r"(?:[\s,]+|;[^\n]*)*")
_PATH = re.compile(rf"(?:({_QUOTED}|{_NAME}+?)(?:\.([tb]))?[^\S\n]*:[^\S\n]*)?<([^<>=;\n]*)>")
_EQUALS = re.compile(r"[^\S\n]*=[^\S\n]*")
_REFERENCE = re.compile(rf"[#@]{_NAME}+")
_ONE_ATOM = re.compile(_ATOM)
_ATOMS = re.compile(rf"{_ATOM}(?:[^\S\n]*/[^\S\n]*{_ATOM})*(?=[\s,;]|\Z)")
_PLAIN_ATOM = re.compile(rf"(?![#@]){_NAME}+")
MAX_PATH_LENGTH = 32


def format_atoms(atoms: frozenset[str]) -> str:
    """A set of atoms as it is written in an equation."""
    return "/".join(map(_written, sorted(atoms)))


def _written(name: str) -> str:
    """An atom or a node's name, in quotes if it needs them."""
    return name if _PLAIN_ATOM.fullmatch(name) else '"' + re.sub(r'(["\\])', r"\\\1", name) + '"'


@lru_cache(maxsize=8192)
def parse_equations(text: str) -> tuple[Equation, ...]:
    """Read equations, or raise `GrammarSyntaxError` with a line and column in `text`."""
    equations = []
    line, counted, position = 1, 0, 0
    while (start := _skip(text, position)) < len(text):
        line += text.count("\n", counted, start)
        counted = start
        left = None
        right: Path | frozenset[str] | Reference
        if reference := _REFERENCE.match(text, start):
            right, position = Reference(reference[0]), reference.end()
        else:
            path = _PATH.match(text, start) or _fail(
                text, start, "expected a path such as NP.t:<agr num>"
            )
            equals = _EQUALS.match(text, path.end()) or _fail(
                text, path.end(), "expected = after the path"
            )
            left = _path(path)
            right, position = _right_side(text, equals.end())
        equations.append(Equation(left, right, line, start, position))
    return tuple(equations)


def _skip(text: str, position: int) -> int:
    blank = _SKIP.match(text, position)
    return blank.end() if blank else position


def _right_side(text: str, position: int) -> tuple[Path | frozenset[str] | Reference, int]:
    if path := _PATH.match(text, position):
        return _path(path), path.end()
    if reference := _REFERENCE.match(text, position):
        return Reference(reference[0]), reference.end()
    atoms = _ATOMS.match(text, position) or _fail(
        text, position, "expected a value such as ind/imp, or a path, after ="
    )
    return frozenset(map(_unquote, _ONE_ATOM.findall(atoms[0]))), atoms.end()


def _unquote(atom: str) -> str:
    return re.sub(r"\\(.)", r"\1", atom[1:-1]) if atom.startswith('"') else atom


def _path(match: re.Match[str]) -> Path:
    features = tuple(match[3].split())
    if len(features) > MAX_PATH_LENGTH:
        _fail(match.string, match.start(), f"a path may have {MAX_PATH_LENGTH} features at most")
    return Path(match[1] and _unquote(match[1]), "b" if match[2] == "b" else "t", features)


def _fail(text: str, position: int, cause: str) -> NoReturn:
    line_start = text.rfind("\n", 0, position) + 1
    raise GrammarSyntaxError(
        cause,
        line=text.count("\n", 0, position) + 1,
        column=position - line_start + 1,
        text=text[line_start:].partition("\n")[0],
    )
