"""A run as an [incr tsdb()] profile."""

import re
from collections.abc import Iterator, Sequence
from datetime import datetime
from itertools import count, islice
from pathlib import Path

from rental.convert.derivations import Origin, TreeUse
from rental.convert.division import divide
from rental.formats.runs.rows import Parsed, Reading
from rental.formats.runs.schema import Row, relations_text, table_text
from rental.ltag.derivations import Answer, Derivation
from rental.ltag.grammar import Grammar
from rental.views.analyses import derived_tree
from rental.views.shapes import DerivedNode

MOST_RESULTS = 100
APPLICATION = "RenTAL"

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_NOT_IN_ENTITIES = re.compile(r'[\s()"@^]')


def profile_files(rows: Sequence[Parsed], grammar: str, started: datetime) -> dict[str, bytes]:
    """The content of each file. `grammar` says what the sentences were parsed with."""
    date = f"{started.day}-{_MONTHS[started.month - 1]}-{started:%Y %H:%M:%S}"
    items = dict(zip(_ids(rows), rows, strict=True))
    marked = [(i, name) for i, row in items.items() for name in row.item.phenomena]
    phenomena = {name: n for n, name in enumerate(dict.fromkeys(name for _, name in marked), 1)}
    run: Row = {"run-id": 0, "application": APPLICATION, "grammar": grammar, "start": date}
    tables: dict[str, list[Row]] = {
        "item": [_item(i, row) for i, row in items.items()],
        "phenomenon": [{"p-id": number, "p-name": name} for name, number in phenomena.items()],
        "item-phenomenon": [
            {"ip-id": number, "i-id": i, "p-id": phenomena[name]}
            for number, (i, name) in enumerate(marked, 1)
        ],
        "run": [{**run, "items": len(rows)}],
        "parse": [_parse(i, row, date) for i, row in items.items()],
        "result": [result for i, row in items.items() for result in _results(i, row)],
    }
    texts = {name: table_text(name, table) for name, table in tables.items()}
    texts["relations"] = relations_text()
    return {name: text.encode(errors="backslashreplace") for name, text in texts.items()}


def profile_losses(rows: Sequence[Parsed]) -> list[str]:
    cut = sum((row.count or 0) > MOST_RESULTS for row in rows)
    said = f"items that have results for only {MOST_RESULTS} of their readings: {cut:,}"
    return [said] if cut else []


def is_own_profile(folder: Path) -> bool:
    run = folder / "run"
    return run.is_file() and f"@{APPLICATION}@".encode() in run.read_bytes()


def _ids(rows: Sequence[Parsed]) -> Sequence[int]:
    """The suite's own, if they are numbers that tell its items apart."""
    own = [int(row.item.id) for row in rows if re.fullmatch("[0-9]{1,18}", row.item.id)]
    return own if len(set(own)) == len(rows) else range(1, len(rows) + 1)


def _item(number: int, row: Parsed) -> Row:
    item = row.item
    return {
        "i-id": number,
        "i-input": item.text,
        "i-wf": int(not item.starred),
        "i-length": len(item.text.split()),
        "i-comment": item.comment,
    }


def _parse(number: int, row: Parsed, date: str) -> Row:
    return {
        **{"parse-id": number, "run-id": 0, "i-id": number, "date": date, "error": row.error},
        **dict.fromkeys(("total", "tcpu"), round(row.seconds * 1000)),
        "readings": -1 if row.count is None else row.count,
        "comment": f"(:unknown {' '.join(map(_quoted, row.unknown))})" if row.unknown else "",
    }


def _results(number: int, row: Parsed) -> Iterator[Row]:
    for index, (notation, tree, udf) in enumerate(row.readings):
        shown = {"derivation": udf, "tree": tree, "flags": f"((:ltag . {_quoted(notation)}))"}
        yield {"parse-id": number, "result-id": index, **shown}


def readings_of(grammar: Grammar, answer: Answer) -> list[Reading]:
    """The first `MOST_RESULTS` derivations of an answer."""
    origins: dict[str, Origin] = {}

    def tree_use(use: Derivation) -> TreeUse:
        if use.tree not in origins:
            root = grammar.trees[use.tree].root
            origins[use.tree] = Origin(use.tree, root, divide(root))
        attached = {address: tree_use(guest) for address, guest in use.attachments}
        return TreeUse(origins[use.tree], {}, dict(use.words), attached)

    readings = []
    for derivation in islice(answer.derivations(), MOST_RESULTS):
        root = tree_use(derivation)
        derived, trees = derived_tree(root, answer.tokens), [u.origin.tree for u in root.walk()]
        readings.append(Reading(str(derivation), _bracketed(derived), _udf(derived, trees)))
    return readings


def _bracketed(node: DerivedNode) -> str:
    return f"({' '.join([_quoted(node.label), *map(_bracketed, node.children)])})"


def _udf(root: DerivedNode, trees: Sequence[str]) -> str:
    """The derived tree, with each word under the name of its elementary tree.

    What covers no word is left out, as the format has no place for it.
    """
    numbers, end = count(1), 0

    def written(node: DerivedNode) -> str:
        nonlocal end
        start, entity = end, node.label
        if node.kind == "word":
            end, entity, below = end + 1, trees[node.use], f"({_quoted(node.label)})"
        else:
            below = " ".join(filter(None, map(written, node.children)))
        name = _NOT_IN_ENTITIES.sub("_", entity)
        return f"({next(numbers)} {name} 0 {start} {end} {below})" if below else ""

    return written(root)


def _quoted(text: str) -> str:
    return '"' + re.sub(r'(["\\])', r"\\\1", text) + '"'
