"""`rental diff`."""

from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from rental.cli.common import (
    AsJson,
    Childless,
    Encoding,
    Megabytes,
    Seconds,
    Tokenized,
    counted,
    load_grammar,
    print_json,
    progress_bar,
    warn,
)
from rental.compare.shapes import HpsgDiff, RowDiff, SentenceDiff, TreeDiff, ValueChange
from rental.comparison import Comparison
from rental.convert.trees import KIND_MARKS
from rental.formats import suites
from rental.progress import Limits
from rental.views.shapes import DrawnNode
from rental.workbench import Workbench

_SIGNS = {"added": "+", "removed": "-", "changed": "~"}
_NAMED = 5


def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD", help="The earlier grammar.")],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="The later grammar.")],
    suite: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also compare these sentences' derivations.")
    ] = None,
    tokenized: Tokenized = False,
    max_derivations: Annotated[
        int, typer.Option(min=0, metavar="N", help="How many to show of each sentence and kind.")
    ] = 3,
    seconds: Seconds = Limits().seconds,
    megabytes: Megabytes = Limits().megabytes,
    as_json: AsJson = False,
    encoding: Encoding = None,
    childless: Childless = None,
) -> None:
    """Show what differs in trees, HPSG entries and derivations. Exits with 1 if anything does."""
    items = [] if suite is None else suites.load(suite, encoding=encoding, note=warn)
    before = Workbench(load_grammar(old, encoding, childless))
    comparison = Comparison(before, Workbench(load_grammar(new, encoding, childless), like=before))
    trees, rows = comparison.trees(), comparison.rows()
    limits, sentences = Limits(seconds, megabytes), []
    with progress_bar() as progress:
        hpsg = comparison.hpsg(progress)
        for done, item in enumerate(items if trees or rows else ()):
            progress("Parsing", done, len(items))
            found = comparison.sentence(
                item.text, tokenized=tokenized, limit=max_derivations, limits=limits
            )
            if (found.added_count, found.removed_count) != ("0", "0"):
                sentences.append((item, found))
    if as_json:
        print_json(
            {
                "trees": [_tree_json(each) for each in trees],
                "rows": [asdict(each) for each in rows],
                "entries": [_without(asdict(each), "example") for each in hpsg.entries],
                "words": [asdict(each) for each in hpsg.words],
                "types": [asdict(each) for each in hpsg.types],
                "sentences": [_sentence_json(item, each) for item, each in sentences],
            }
        )
    else:
        _section("Trees", [line for each in trees for line in _tree_lines(each)])
        _section("Other rows", [line for each in rows for line in _row_lines(each)])
        _section("HPSG", list(_hpsg_lines(hpsg)))
        _section("Sentences", [line for pair in sentences for line in _sentence_lines(*pair)])
        totals = [counted(len(trees), "tree"), counted(len(rows), "other row")]
        totals += [f"{len(sentences):,} of {counted(len(items), 'sentence')}"] if suite else []
        print(f"Differences in {', '.join(totals)}" if trees or rows else "No difference")
    raise typer.Exit(1 if trees or rows else 0)


def _without(fields: dict[str, object], *names: str) -> dict[str, object]:
    return {name: value for name, value in fields.items() if name not in names}


def _tree_json(tree: TreeDiff) -> dict[str, object]:
    before, after = (side and _without(asdict(side), "root") for side in (tree.before, tree.after))
    return {"change": tree.change, "aspects": tree.aspects, "before": before, "after": after}


def _sentence_json(item: suites.Item, found: SentenceDiff) -> dict[str, object]:
    counts = {
        "before": found.before,
        "after": found.after,
        "added_count": found.added_count,
        "removed_count": found.removed_count,
    }
    return {
        "text": item.text,
        "starred": item.starred,
        **{name: None if count is None else int(count) for name, count in counts.items()},
        "added": [each.own.notation for each in found.added],
        "removed": [each.own.notation for each in found.removed],
        "limit": found.limit,
    }


def _section(title: str, lines: list[str]) -> None:
    if lines:
        print(title, *(f"  {line}" for line in lines), "", sep="\n")


def _tree_lines(tree: TreeDiff) -> Iterator[str]:
    before, after = tree.before, tree.after
    if not (before and after):
        yield from (f"{_SIGNS[tree.change]} {s.name} in {s.family}" for s in (before, after) if s)
        return
    said = {
        "name": f"renamed from {before.name}",
        "family": f"moved from {before.family} to {after.family}",
    }
    yield f"~ {after.name}: {', '.join(said.get(aspect, aspect) for aspect in tree.aspects)}"
    if "shape" in tree.aspects:
        yield from (f"    - {_bracketed(before.root)}", f"    + {_bracketed(after.root)}")
    yield from (f"    - {equation}" for equation in before.equations)
    yield from (f"    + {equation}" for equation in after.equations)


def _bracketed(node: DrawnNode) -> str:
    name = "|".join(node.label) + f"_{node.subscript}" * bool(node.subscript)
    name += KIND_MARKS.get(node.kind, "") + "[NA]" * node.no_adjunction
    return f"({name} {' '.join(map(_bracketed, node.children))})" if node.children else name


def _row_lines(row: RowDiff) -> Iterator[str]:
    yield f"{_SIGNS[row.change]} {row.kind} {row.name}"
    before, after = (row.before or "").splitlines(), (row.after or "").splitlines()
    yield from (f"    - {line}" for line in before if line not in after)
    yield from (f"    + {line}" for line in after if line not in before)


def _some(names: list[str], count: int) -> str:
    return ", ".join(names[:_NAMED]) + (f" and {count - _NAMED:,} more" if count > _NAMED else "")


def _value_line(value: ValueChange) -> str:
    values = " → ".join(filter(None, (value.before, value.after)))
    return f"    {_SIGNS[value.change]} {value.path}" + f": {values}" * bool(values)


def _hpsg_lines(hpsg: HpsgDiff) -> Iterator[str]:
    for group in hpsg.entries:
        trees = list(dict.fromkeys(each.tree for each in group.entries))
        size = counted(len(group.entries), "template")
        yield f"{_SIGNS[group.change]} {size}, of {_some(trees, len(trees))}"
        yield from map(_value_line, group.values)
    for words in hpsg.words:
        yield f"~ {counted(words.count, 'word form')}: {_some(words.words, words.count)}"
        for sign, names in (("-", words.trees_removed), ("+", words.trees_added)):
            yield from [f"    {sign} {_some(names, len(names))}"] if names else ()
        yield from map(_value_line, words.constraints)
    for each in hpsg.types:
        yield from (
            f"{_SIGNS[each.change]} type {t.name}" for t in [each.after or each.before] if t
        )


def _sentence_lines(item: suites.Item, found: SentenceDiff) -> Iterator[str]:
    sentence = "*" * item.starred + item.text
    if found.added_count is None:
        cause = f"the {found.limit} limit was hit" if found.limit else "derivations have no end"
        yield f"? {sentence}: not compared, as {cause}"
        return
    sign = "+" if found.before == "0" else "-" if found.after == "0" else "~"
    counts = f"{found.added_count} added, {found.removed_count} removed"
    yield f"{sign} {sentence}: derivations {found.before} → {found.after} ({counts})"
    yield from (f"    - {each.own.notation}" for each in found.removed)
    yield from (f"    + {each.own.notation}" for each in found.added)
