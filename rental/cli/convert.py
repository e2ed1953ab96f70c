"""`rental convert`."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from rental.cli.common import AsJson, GrammarPath, load_grammar, print_json, progress_bar, warn
from rental.convert.converter import Converter
from rental.errors import RentalError
from rental.formats import converted
from rental.views.entries import conversion_report
from rental.views.shapes import ConversionReport

_MEANINGS = {
    "A": "canonical",
    "B": "not exactly one word",
    "C": "a non-anchored subtree",
    "D": "both B and C",
}


def convert(
    grammar: GrammarPath,
    out: Annotated[Path, typer.Option("--output", "-o", metavar="OUT", help="The file to write.")],
    as_json: AsJson = False,
) -> None:
    """Convert a grammar to a strongly equivalent HPSG grammar, in one file."""
    if out.is_dir():
        raise RentalError(f"{out} is a folder; name the file to write, such as {out / 'hpsg.json'}")
    converter = Converter(load_grammar(grammar))
    if out.exists() and grammar.exists() and out.samefile(grammar):
        raise RentalError(f"{out} is the grammar itself; name another file to write")
    folder = (grammar if grammar.is_dir() else grammar.parent).resolve()
    is_loose = grammar.is_dir() or grammar.suffix in (".gram", ".rental")
    is_own = is_loose and folder in out.resolve().parents and out.is_file() and out.stat().st_size
    if is_own and not converted.is_converted(out):
        raise RentalError(f"{out} is a file of the grammar; name another file to write")
    if not converter.trees:
        warn("the grammar has no trees")
    with progress_bar() as progress:
        converted.dump(converter.complete(progress), out)
    report = conversion_report(converter)
    for problem in report.problems:
        warn(f"{problem}; the tree yields no entry" if problem.place.kind == "tree" else problem)
    if as_json:
        print_json(asdict(report))
    else:
        _print_table(report)
        sizes = f"{report.templates:,} templates, {report.rules} rules, {report.types:,} types"
        print(f"Wrote {out}: {sizes}, {report.words:,} word forms")


def _print_table(report: ConversionReport) -> None:
    from rich import box, console, table

    shown = table.Table("Class", box=box.SIMPLE_HEAD, show_edge=False)
    for heading in ("LTAG trees", "HPSG entries", "Stored factored"):
        shown.add_column(heading, justify="right")
    rows = {
        f"{name}  {_MEANINGS[name]}": (each.trees, each.entries, each.stored)
        for name, each in report.classes.items()
    }
    for name, numbers in [*rows.items(), ("All", map(sum, zip(*rows.values(), strict=True)))]:
        shown.add_row(name, *(f"{number:,}" for number in numbers))
    console.Console().print(shown)
