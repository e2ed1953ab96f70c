"""`rental compile`."""

import re
import shlex
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from rental.cli.common import AsJson, Encoding, counted, print_json, progress_bar, warn
from rental.compile import MAX_PROJECTIONS, Compilation, Report, compile_tdl
from rental.errors import RentalError
from rental.formats import native

Selection = Annotated[
    list[str] | None,
    typer.Option(
        "--selection",
        metavar="FEATURES",
        help="The selection features of a TDL grammar, such as SPR,COMPS,MOD.",
        show_default="proposed",
    ),
]
SeparateReadings = Annotated[
    bool,
    typer.Option(
        "--separate-readings",
        help="Give each reading of a word in TDL its own trees, so that it counts on its own.",
    ),
]


def compile(
    grammar: Annotated[
        Path,
        typer.Argument(
            metavar="TDL",
            help="A folder, zip or tar of TDL files, or its configuration, script or top file.",
        ),
    ],
    out: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to fill.")],
    selection: Selection = None,
    ignore: Annotated[
        list[str] | None,
        typer.Option(metavar="FEATURES", help="Features to leave out, such as those of meanings."),
    ] = None,
    separate_readings: SeparateReadings = False,
    max_projections: Annotated[
        int, typer.Option(min=1, metavar="N", help="How many partial trees may be tried.")
    ] = MAX_PROJECTIONS,
    encoding: Encoding = None,
    as_json: AsJson = False,
) -> None:
    """Compile an HPSG in TDL to an LTAG in RenTAL's text format, and say what was approximated."""
    if out.is_file():
        raise RentalError(f"{out} is a file; the LTAG is written into a folder")
    result = compiled(grammar, selection, separate_readings, encoding, ignore, max_projections)
    model, report = result.grammar, result.report
    native.dump(model, out)
    auxiliary = sum(tree.is_auxiliary for tree in model.trees.values())
    if as_json:
        sizes = {"trees": len(model.trees), "auxiliary": auxiliary, "families": len(model.families)}
        print_json(sizes | {"entries": len(model.lexicon)} | asdict(report))
        return
    _print_report(report)
    trees = f"{counted(len(model.trees), 'tree')} ({auxiliary:,} auxiliary)"
    print(f"Wrote {out}: {trees}, a lexicon of {len(model.lexicon):,}")
    given = shlex.quote(str(out)), shlex.quote(str(grammar))
    print(f"Compare it with its source: rental verify {given[0]} SUITE --source {given[1]}")


def compiled(
    path: Path,
    selection: list[str] | None,
    separate_readings: bool,
    encoding: str | None,
    ignore: list[str] | None = None,
    max_projections: int = MAX_PROJECTIONS,
) -> Compilation:
    with progress_bar() as progress:
        result = compile_tdl(
            path,
            selection=_features(selection),
            ignore=_features(ignore),
            separate_readings=separate_readings,
            max_projections=max_projections,
            encoding=encoding,
            progress=progress,
        )
    for warning in result.report.warnings:
        warn(warning)
    return result


def _features(given: list[str] | None) -> list[str]:
    return re.findall(r"[^\s,]+", " ".join(given or ()))


def print_approximations(report: Report) -> None:
    print("Approximated:" if report.approximations else "Nothing was approximated.")
    for each in report.approximations:
        print(f"  - {each}")


def _print_report(report: Report) -> None:
    from rich import box, console, table

    shown = table.Table(box=box.SIMPLE_HEAD, show_edge=False)
    for heading in ("Rule", "Trunk daughter", "Selects by"):
        shown.add_column(heading, overflow="fold")
    shown.add_column("Trees", justify="right")
    for rule in report.rules:
        features = ", ".join(rule.features) or "-"
        shown.add_row(
            rule.name, f"{rule.selector} of {rule.daughters}", features, f"{rule.trees:,}"
        )
    console.Console(markup=False, emoji=False).print(shown)
    print(f"Selection features: {', '.join(report.selection) or 'none'}")
    if report.alternatives:
        print(f"--selection may also name: {', '.join(report.alternatives)}")
    if report.left_out:
        print(f"Left out, as lists that only gather or stay empty: {', '.join(report.left_out)}")
    print_approximations(report)
