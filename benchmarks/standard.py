"""The figures of docs/standard.md: the paper's three conditions, on XTAG.

python -m benchmarks.standard XTAG_FOLDER GOLD.jsonl
"""

import argparse
import gc
import hashlib
import json
from collections import Counter
from pathlib import Path
from typing import Any

from rental import formats
from rental.cli.standard import print_report, standard_converter
from rental.convert.parser import ConvertedParser
from rental.ltag.derivations import Answer
from rental.standard.converter import StandardConverter
from rental.standard.differences import Differences
from rental.standard.parser import StandardParser
from rental.views.standard import standard_report


def digest(answer: Answer) -> str:
    """As in the gold files."""
    lines = "".join(f"{each}\n" for each in sorted(map(str, answer.derivations())))
    return hashlib.sha256(lines.encode()).hexdigest()


def measure(converter: StandardConverter, rows: list[dict[str, Any]]) -> None:
    standard, differences = StandardParser(converter.converted), Differences(converter)
    # A row lists 100 derivations at most. The exact grammar has them all, as its digest shows.
    exact = ConvertedParser(converter.exact.converted)
    totals, kinds, examples = Counter[str](), Counter[str](), dict[str, list[str]]()
    for row in rows:
        found = standard.parse(row["tokens"])
        totals["rows with a parse"] += row["count"] > 0
        totals["derivations"] += row["count"]
        if found.count is None:
            totals["rows undecided"] += 1
            continue
        if digest(found) == row["sha256"]:
            totals["rows exact"] += 1
            totals["rows with a parse, exact"] += row["count"] > 0
            continue
        expected = exact.parse(row["tokens"])
        if digest(expected) != row["sha256"]:
            raise SystemExit(f"the row is not of this grammar: {' '.join(row['tokens'])}")
        old, new = (set(map(str, each.derivations())) for each in (expected, found))
        totals["derivations lost"] += len(old - new)
        totals["derivations gained"] += len(new - old)
        if not (old and new):
            change = "lose every parse" if old else "gain their first parse"
            totals[f"{'starred' if row['starred'] else 'unstarred'} rows that {change}"] += 1
        for kind in differences.kinds(expected, found):
            kinds[kind] += 1
            examples[kind] = min(examples.get(kind, row["tokens"]), row["tokens"], key=len)
    print(f"\nExact: {totals['rows exact']} of {len(rows)}, {totals['rows exact'] / len(rows):.1%}")
    for name, count in sorted(totals.items()):
        print(f"{count:8,}  {name}")
    print("\nRows by kind of difference, each with its shortest:")
    for kind, count in kinds.most_common():
        print(f"{count:8,}  {kind}  ({' '.join(examples[kind])})")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("grammar", type=Path)
    parser.add_argument("gold", type=Path)
    parser.add_argument("--mapping", type=Path)
    asked = parser.parse_args()
    gc.set_threshold(200_000, 20, 20)
    converter, choice = standard_converter(formats.load(asked.grammar), asked.mapping)
    print_report(standard_report(converter, choice))
    measure(converter, [*map(json.loads, asked.gold.read_text("utf-8").splitlines())])


if __name__ == "__main__":
    main()
