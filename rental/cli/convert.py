"""`rental convert`."""

import shlex
from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Literal

import typer

from rental.cli.common import (
    AsJson,
    Childless,
    Encoding,
    GrammarPath,
    Tokenized,
    load_grammar,
    print_json,
    progress_bar,
    warn,
)
from rental.cli.parsing import sentences
from rental.cli.standard import MappingFile, SavedMapping, write_standard
from rental.convert.converter import Converter
from rental.errors import RentalError
from rental.formats import converted
from rental.ltag.grammar import Grammar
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
    out: Annotated[
        Path,
        typer.Option("--output", "-o", metavar="OUT", help="The file to write; for TDL, a folder."),
    ],
    as_json: AsJson = False,
    to: Annotated[
        Literal["json", "tdl", "standard"],
        typer.Option(
            help="`json` is for `rental parse`, and `tdl` for ACE, PET and the LKB."
            " `standard` is textbook HPSG, also for `rental parse`, and may differ in derivations."
        ),
    ] = "json",
    vocabulary: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="For TDL: only the words of these sentences."),
    ] = None,
    tokenized: Tokenized = False,
    encoding: Encoding = None,
    childless: Childless = None,
    mapping: MappingFile = None,
    save_mapping: SavedMapping = None,
) -> None:
    """Convert a grammar to a strongly equivalent HPSG grammar, or to standard HPSG."""
    if (mapping or save_mapping) and to != "standard":
        raise RentalError("--mapping and --save-mapping go with --to standard")
    if vocabulary and to != "tdl":
        raise RentalError("--vocabulary goes with --to tdl")
    if to == "tdl":
        model = load_grammar(grammar, encoding, childless)
        tokens = None
        if vocabulary:
            read = sentences(vocabulary, Converter(model).forms, tokenized, encoding)
            tokens = [sentence.tokens for sentence in read]
            if not tokens:
                raise RentalError(f"{vocabulary}: holds no sentence")
        _write_tdl(model, tokens, out, as_json)
    elif to == "standard":
        _check_target(grammar, out)
        model = load_grammar(grammar, encoding, childless)
        write_standard(model, out, mapping, save_mapping, as_json)
    else:
        _check_target(grammar, out)
        _write_converted(Converter(load_grammar(grammar, encoding, childless)), out, as_json)


def _write_tdl(grammar: Grammar, tokens: list[list[str]] | None, out: Path, as_json: bool) -> None:
    from rental.formats import tdl

    with progress_bar() as progress:
        export = tdl.export(grammar, tokens, progress)
    tdl.dump(export, out)
    for note in export.notes:
        warn(note)
    if as_json:
        print_json(
            {"templates": export.templates, "entries": export.entries, "notes": export.notes}
        )
    else:
        print(f"Wrote {out}: {export.templates:,} templates, {export.entries:,} lexical entries")
        config = shlex.quote(str(out / "ace" / "config.tdl"))
        print(f"Compile it with: ace -g {config} -G grammar.dat")


def _check_target(grammar: Path, out: Path) -> None:
    if out.is_dir():
        raise RentalError(f"{out} is a folder; name the file to write, such as {out / 'hpsg.json'}")
    if out.exists() and grammar.exists() and out.samefile(grammar):
        raise RentalError(f"{out} is the grammar itself; name another file to write")
    folder = (grammar if grammar.is_dir() else grammar.parent).resolve()
    is_loose = grammar.is_dir() or grammar.suffix in (".gram", ".rental", ".xml")
    is_own = is_loose and folder in out.resolve().parents and out.is_file() and out.stat().st_size
    if is_own and not converted.is_converted(out):
        raise RentalError(f"{out} is a file of the grammar; name another file to write")


def _write_converted(converter: Converter, out: Path, as_json: bool) -> None:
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
