"""Suites as spreadsheets save them: CSV with a header, whichever the separator."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from rental.errors import GrammarSyntaxError
from rental.formats.cells import unguarded
from rental.formats.suites.plain import Item, item_of, listed
from rental.progress import Note, no_note

_SEPARATORS = ",;\t|"
_NO_SEPARATOR = "\0"
_MOST_ROWS_ABOVE_HEADER = 20
_HEADINGS = {
    "sentence": "sentence sentences text input iinput example utterance",
    "grammatical": "grammatical grammaticality judgment judgement acceptable wellformed wf iwf",
    "starred": "starred star ungrammatical",
    "id": "id iid no number",
    "phenomena": "phenomenon phenomena",
    "comment": "comment comments icomment note notes",
}
_ROLES = {name: role for role, names in _HEADINGS.items() for name in names.split()}
_COUNTS = ("parses", "readings", "derivations")
_YES = ("1", "1.0", "yes", "y", "true", "x")
_NO = ("0", "0.0", "no", "n", "false")
_GOOD = ("ok", "good", "grammatical", "✓")
_BAD = ("*", "∗", "bad", "ungrammatical")
_VERDICTS = dict.fromkeys(_GOOD, False) | dict.fromkeys(_BAD, True)
# Whether a sentence is starred, by its column and its cell. An x may be a tick or a cross.
_IS_STARRED = {
    "grammatical": dict.fromkeys(_YES[:-1], False) | dict.fromkeys(_NO, True) | _VERDICTS,
    "starred": dict.fromkeys(_YES, True) | dict.fromkeys(_NO, False) | _VERDICTS,
}

_Row = tuple[int, list[str]]


def read(text: str, *, is_named_so: bool, note: Note = no_note) -> list[Item] | None:
    """None if this is no table. Unless its name says so, it takes two known headings to be one."""
    if header := _find_header(text, least=1 if is_named_so else 2):
        separator, line, headings = header
        for number, above in enumerate(text.split("\n", line)[: line - 1], 1):
            if (title := above.strip(f'{_SEPARATORS}" ')) not in ("", "sep="):
                note(f"line {number} stands above the header and is left out: {title[:80]}")
        rows = (row for row in _rows(text, separator, strict=True) if row[0] > line)
        roles = _roles(headings, note)
        return listed(_item(row, headings, roles) for row in rows if _has_item(row[1], headings))
    if not is_named_so:
        return None
    for separator in _SEPARATORS:
        wide = (line for line, cells in _rows(text, separator) if len(cells) > 1)
        if line := next(wide, 0):
            cause = "the table has no column headed sentence; add a header row, or save it as .txt"
            raise GrammarSyntaxError(cause, line=line)
    rows = (row for row in _rows(text, ",", strict=True) if _has_item(row[1], []))
    return listed(item_of(cells[0], line) for line, cells in rows)


def _find_header(text: str, least: int) -> tuple[str, int, list[str]] | None:
    """The separator, line and cells of the row that has most known headings."""
    found = []
    # A lone column comes first: its sentences may have commas and no quotes.
    for separator in _NO_SEPARATOR + _SEPARATORS:
        for line, cells in islice(_rows(text, separator), _MOST_ROWS_ABOVE_HEADER):
            roles = [role for role in map(_role, cells) if role]
            if "sentence" in roles and len(roles) >= least:
                found.append(((len(roles), len(cells)), (separator, line, cells)))
                if repeated := [role for role in roles if roles.count(role) > 1]:
                    cause = f"several columns are for the {repeated[0]}; rename all but one"
                    raise GrammarSyntaxError(cause, line=line)
                break
    return max(found, key=lambda each: each[0])[1] if found else None


def _roles(headings: list[str], note: Note) -> list[str | None]:
    """With no column of judgments, one of expected counts serves."""
    roles = [_role(heading) for heading in headings]
    others = [name for name, role in zip(headings, roles, strict=True) if name and not role]
    if others and not _IS_STARRED.keys() & roles:
        if counts := [name for name in others if name.casefold() in _COUNTS]:
            roles[headings.index(counts[0])] = "count"
            note(f"a sentence is starred where {counts[0]} is 0; other counts are only comments")
        else:
            note(
                "no column is headed grammatical, so only a * marks a sentence that is not;"
                f" these columns are kept as comments: {', '.join(others)[:200]}"
            )
    return roles


def _role(heading: str) -> str | None:
    return _ROLES.get(re.sub(r"[\s_.?:-]", "", heading.casefold()))


def _rows(text: str, separator: str, *, strict: bool = False) -> Iterator[_Row]:
    """The rows that are not blank, each with the line on which it starts."""
    reader = csv.reader(
        io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=strict
    )
    line = 1
    try:
        for row in reader:
            if any(cells := [cell.strip() for cell in row]):
                yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        if strict:
            cause = f'a quote is out of place ({error}); quote the whole cell, and write "" for "'
            raise GrammarSyntaxError(cause, line=line) from None


def _has_item(cells: list[str], headings: list[str]) -> bool:
    """Not a comment, nor the header again, as where files were joined."""
    is_comment = cells[0].startswith("#") and not any(cells[1:])
    return not is_comment and cells != headings


def _item(row: _Row, headings: list[str], roles: list[str | None]) -> Item:
    line, cells = row
    if any(cells[len(headings) :]):
        cause = "the row has more cells than the header; quote a cell that holds the separator"
        raise GrammarSyntaxError(cause, line=line)
    cells = [unguarded(cell) for cell in cells]
    filled = [each for each in zip(headings, roles, cells, strict=False) if each[2]]
    known = {role: cell for _, role, cell in filled if role}
    item = item_of(known.get("sentence", ""), line)
    said = {True} if item.starred else set()
    for heading, role, cell in filled:
        if role in _IS_STARRED:
            if cell.casefold() not in _IS_STARRED[role]:
                cause = f"{heading} is {cell!r}; write yes or no, 1 or 0, ok or *"
                raise GrammarSyntaxError(cause, line=line)
            said.add(_IS_STARRED[role][cell.casefold()])
        elif role == "count" and not item.starred:
            said.add(cell in ("0", "0.0"))
    if len(said) > 1:
        raise GrammarSyntaxError("the sentence is marked both grammatical and not", line=line)
    kept = ((name, cell) for name, role, cell in filled if role in (None, "count"))
    others = [f"{name}: {cell}".removeprefix(": ") for name, cell in kept]
    phenomena = (name.strip() for name in re.split(r"[;,|\n]", known.get("phenomena", "")))
    return item._replace(
        starred=True in said,
        id=known.get("id", ""),
        phenomena=tuple(dict.fromkeys(filter(None, phenomena))),
        comment="\n".join(filter(None, [known.get("comment"), *others])),
    )
