"""The definitions in a grammar's files, read by PyDelphin, each with its place."""

import io
import re
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from delphin import tdl
from delphin.exceptions import PyDelphinException
from delphin.tdl._parse import _parse  # `iterparse` reads only from the disk, not from an archive.

from rental.compile.tdl.layout import Layout, Role, locate, role_named
from rental.errors import GrammarSyntaxError
from rental.formats.sources import Source
from rental.formats.text import error_at
from rental.limits import MAX_NESTING, TOO_NESTED
from rental.progress import Note

_BARE_DEFINITION = re.compile(r"^([ \t]*[^\s;:]+\s*:=)(?=\s*\[)", re.MULTILINE)
_SYMBOL = re.compile(
    r""""(?:[^"\\]|\\.)*+"|[;%][^\n]*|\#\|.*?(?:\|\#|\Z)|(?<=[\s<,&])'([^\s,.&;"<>\]]+)""",
    re.DOTALL,
)
_STRING_OR_COMMENT = r'''""".*?"""|"(?:[^"\\]|\\.)*+"|[;%][^\n]*|\#\|.*?(?:\|\#|\Z)'''
_TOKEN = re.compile(
    rf"{_STRING_OR_COMMENT}|\^[^$\n]*\$"
    r"|/(?P<persistence>\w+)(?=[\s\[<#\"])|(?P<mark>[\[\]<>,&]|:[=+<])|(?P<word>[^\s\[\]<>,&/;\":]+)",
    re.DOTALL,
)
_OPEN_PATTERN = re.compile(
    rf"{_STRING_OR_COMMENT}|\^(?:[^$\\\n]|\\[^\n])*+\$|(?P<open>\^)",
    re.DOTALL,
)
_DEFAULT = "*default*"
"""Stands before a default value, and with its persistence, since PyDelphin reads none."""
_STATUS = re.compile(r",\s*status:\s*[\w-]+(?=\s*\.)")
_UNLOADED = re.compile(r"token|filter|post|generation|trigger|mtr")


@dataclass(frozen=True, slots=True)
class Definition:
    """`terms` are PyDelphin's. An `affix` is `prefix` or `suffix`, and has `patterns`."""

    name: str
    role: Role | None
    terms: tuple[Any, ...]
    file: str
    line: int
    adds: bool = False
    affix: str = ""
    patterns: tuple[tuple[str, str], ...] = ()
    has_defaults: bool = False

    @property
    def key(self) -> str:
        return self.name.lower()

    @property
    def supertypes(self) -> list[str]:
        return [term.lower() for term in firm(self.terms) if isinstance(term, tdl.TypeIdentifier)]

    @property
    def kind(self) -> str:
        """Its supertypes as one name."""
        return "+".join(each for each in self.supertypes if each != "*top*") or "word"

    def error(self, cause: str) -> GrammarSyntaxError:
        return GrammarSyntaxError(f"{self.name}: {cause}", file=self.file, line=self.line)


@dataclass
class Definitions:
    listed: list[Definition] = field(default_factory=list)
    letter_sets: dict[str, str] = field(default_factory=dict)

    def of(self, *roles: Role | None) -> list[Definition]:
        return [each for each in self.listed if each.role in roles]


def read_definitions(source: Source, layout: Layout, note: Note) -> Definitions:
    found = Definitions()
    read: set[str] = set()

    def read_file(name: str, role: Role | None, including: tuple[str, ...]) -> None:
        read.add(name)
        roles, text = [role], source.text(name)
        has_slash = "/" in text
        for event, item, line in _events(name, text):
            if event == "BeginEnvironment":
                roles.append(_role_of(item))
            elif event == "EndEnvironment":
                roles.pop()
            elif event == "FileInclude":
                offset = sum(len(each) + 1 for each in text.split("\n")[: line - 1])
                other = locate(source, name, item.value, offset)
                if other in (*including, name) or len(including) >= MAX_NESTING:
                    cause = f"{other} includes itself, or includes are nested too deeply"
                    raise GrammarSyntaxError(cause, file=name, line=line)
                if other not in read:
                    read_file(other, roles[-1], (*including, name))
            elif isinstance(item, tdl.LetterSet | tdl.WildCard):
                found.letter_sets[item.var] = item.characters
            elif isinstance(item, tdl.TypeDefinition):
                found.listed.append(_definition(item, roles[-1], name, line, has_slash))

    for name, role in layout.files:
        if name not in read:
            read_file(name, role, ())
    found.listed = _with_roles(found.listed, note)
    return found


def firm(terms: Sequence[Any], persistence: str | None = None) -> Iterator[Any]:
    """The terms that are not defaults, and the defaults of one `persistence`."""
    is_skipped = False
    for term in terms:
        if _is_default(term):
            is_skipped = term.lower() != f"{_DEFAULT}{persistence}"
            continue
        if not is_skipped:
            yield term
        is_skipped = False


def _is_default(term: Any) -> bool:
    return isinstance(term, tdl.TypeIdentifier) and str(term).startswith(_DEFAULT)


def _with_default_marks(text: str) -> str:
    """`F a /l b` becomes `F a & *default*l & b`."""
    brackets: list[str] = []
    wants_feature = has_value = False

    def marked(match: re.Match[str]) -> str:
        nonlocal wants_feature, has_value
        if match["persistence"]:
            joined, has_value = "& " * has_value, False
            return f" {joined}{_DEFAULT}{match['persistence']} &"
        if mark := match["mark"]:
            if mark in "[<":
                brackets.append(mark)
            elif mark in "]>":
                del brackets[-1:]
            wants_feature, has_value = mark in "[," and brackets[-1:] == ["["], mark in "]>"
        elif match[0][0] not in ";%" and match[0][:2] != "#|":
            has_value, wants_feature = not wants_feature and match[0] not in ("!", "."), False
        return match[0]

    return _TOKEN.sub(marked, text) if "/" in text else text


def walk(term: Any) -> Iterator[Any]:
    """A term or conjunction, and all the terms in it."""
    pending = [term]
    for each in pending:
        yield each
        if isinstance(each, tdl.Conjunction):
            pending += each.terms
        elif isinstance(each, tdl.AVM):
            pending += (value for _, value in each.features())


def _events(name: str, text: str) -> Iterator[tuple[str, Any, int]]:
    # PyDelphin would take exponential time to give up on it.
    for match in _OPEN_PATTERN.finditer(text) if "^" in text else ():
        if match["open"]:
            raise error_at("^ starts a pattern that no $ ends", name, text, match.start())
    # The LKB lets an instance go without a type, and PyDelphin does not.
    typed = _BARE_DEFINITION.sub(r"\1 *top* &", text)
    # In older grammars `'dog` is a string, and a definition may end with its status.
    typed = _STATUS.sub(lambda m: "\n" * m[0].count("\n"), typed)
    typed = _SYMBOL.sub(lambda m: f'"{m[1]}"' if m[1] else m[0], typed)
    lines = io.StringIO(_with_default_marks(typed))
    events = _parse(lines, Path(name))
    while True:
        try:
            with warnings.catch_warnings(action="ignore", category=tdl.TDLWarning):
                event = next(events, None)
        except (PyDelphinException, AssertionError, TypeError, ValueError, LookupError) as error:
            raise _unreadable(error, name, text, lines) from None
        if event is None:
            return
        yield event


def _unreadable(error: Exception, name: str, text: str, lines: io.StringIO) -> GrammarSyntaxError:
    written = text.rstrip().split("\n")
    reached = lines.getvalue().count("\n", 0, max(lines.tell() - 1, 0)) + 1
    line = min(getattr(error, "lineno", None) or reached, len(written))
    cause = getattr(error, "message", None) or "this is not TDL"
    if isinstance(error.__cause__, RecursionError):
        cause = TOO_NESTED
    elif getattr(error, "text", None) == "/":
        cause = "a default value needs its persistence, as in /l"
    return GrammarSyntaxError(cause, file=name, line=line, text=written[line - 1])


def _role_of(environment: Any) -> Role:
    if isinstance(environment, tdl.TypeEnvironment):
        return "type"
    status = getattr(environment, "status", "").lower()
    if status == "instance":
        return "root"
    return "other" if _UNLOADED.search(status) else role_named(status) or "other"


def _definition(
    item: Any, role: Role | None, file: str, line: int, may_have_defaults: bool
) -> Definition:
    affix = getattr(item, "affix_type", "")
    return Definition(
        item.identifier,
        "lexical rule" if affix else role,
        tuple(item.conjunction.terms),
        file,
        line,
        isinstance(item, tdl.TypeAddendum),
        affix,
        tuple(getattr(item, "patterns", ())),
        may_have_defaults and any(map(_is_default, walk(item.conjunction))),
    )


def _with_roles(listed: list[Definition], note: Note) -> list[Definition]:
    """A file that nothing describes holds types if its names are used, or else words or rules."""
    files = dict.fromkeys(each.file for each in listed if each.role is None)
    terms = {id(d): [t for term in d.terms for t in walk(term)] for d in listed if files}
    used = {t.lower() for each in terms.values() for t in each if isinstance(t, tdl.TypeIdentifier)}
    roles: dict[str, Role] = {}
    for file in files:
        own = [each for each in listed if each.file == file and each.role is None]
        if any(each.adds or each.key in used for each in own):
            roles[file] = "type"
        elif all(any(isinstance(t, tdl.String) for t in terms[id(each)]) for each in own):
            roles[file] = "entry"
        else:
            roles[file] = "other"
            note(
                f"{file} is left out: neither its name nor a script or top file says what it holds"
            )
    return [each if each.role else replace(each, role=roles[each.file]) for each in listed]
