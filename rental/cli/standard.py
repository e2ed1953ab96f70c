"""`rental convert --to standard`, and what `rental verify` adds for it."""

from collections import Counter
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from rental.cli.answers import DRAWN, verdict
from rental.cli.common import counted, print_json, progress_bar, warn
from rental.cli.parsing import hpsg_engine, ltag_engine, sentences
from rental.compare.answers import Comparison, compare_answers
from rental.convert.converter import Converter
from rental.errors import RentalError
from rental.formats import standard
from rental.formats.saving import save_text
from rental.formats.text import decode
from rental.ltag.derivations import Answer
from rental.ltag.grammar import Grammar
from rental.progress import Limits
from rental.standard.choice import Choice, choose, own_choice
from rental.standard.converter import StandardConverter
from rental.standard.differences import Differences
from rental.standard.mapping import Mapping
from rental.views.standard import StandardReport

MappingFile = Annotated[
    Path | None,
    typer.Option(
        "--mapping",
        metavar="FILE",
        help="For standard HPSG: how categories project, and where features go.",
        show_default="the grammar's own, a shipped one or a proposal",
    ),
]
SavedMapping = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help="For standard HPSG: write the mapping used, to edit it."),
]

_SOURCES = {
    "own": "the grammar's own mapping",
    "xtag": "the mapping shipped for XTAG",
    "sample": "the mapping shipped for the sample grammar",
    "proposed": "a proposed mapping",
}


def standard_converter(grammar: Grammar, file: Path | None) -> tuple[StandardConverter, Choice]:
    exact = Converter(grammar)
    if file is None:
        choice = choose(exact)
    else:
        choice = own_choice(decode(file.read_bytes(), str(file), note=warn), str(file))
        if choice.mapping == Mapping():
            raise RentalError(f"{file}: holds no mapping; --save-mapping writes one to start from")
    return StandardConverter(exact, choice.mapping), choice


def write_standard(
    grammar: Grammar, out: Path, file: Path | None, saved: Path | None, as_json: bool
) -> None:
    if out.resolve() in (path.resolve() for path in (file, saved) if path):
        raise RentalError(f"{out} is the mapping; name another file to write")
    converter, choice = standard_converter(grammar, file)
    if saved and saved.exists() and saved.read_bytes() != choice.text.encode():
        raise RentalError(f"{saved} exists; use it with --mapping, or name another file to write")
    if not grammar.trees:
        warn("the grammar has no trees")
    with progress_bar() as progress:
        export = standard.export(converter, choice, progress)
    save_text(out, export.text)
    if saved:
        save_text(saved, choice.text)
    for problem in converter.exact.errors():
        warn(problem)
    if as_json:
        print_json(
            {**asdict(export.report), "mapping": {"source": choice.source, "text": choice.text}}
        )
        return
    print_report(export.report)
    print(f"Wrote {out}, by {file or _SOURCES[choice.source]}")
    if not file and not saved:
        print("To edit the mapping, write it out with --save-mapping FILE")


def print_report(report: StandardReport) -> None:
    from rich import box, console, table

    for note in report.notes:
        warn(note)
    shown = table.Table("Class", box=box.SIMPLE_HEAD, show_edge=False)
    for heading in ("LTAG trees", "Meet conditions 1 and 2", "Share", "With a silent head"):
        shown.add_column(heading, justify="right")
    for name, each in [*report.classes.items(), ("All", report.total)]:
        share = f"{each.met / each.trees:.1%}" if each.trees else ""
        shown.add_row(name, f"{each.trees:,}", f"{each.met:,}", share, f"{each.silent:,}")
    console.Console().print(shown)
    for tree in report.left_out:
        print(tree)


def compare_standard(
    grammar: Grammar,
    mapping: Path | None,
    file: Path | None,
    tokenized: bool,
    axiom: str | None,
    limits: Limits,
    as_json: bool,
) -> Counter[str]:
    """Condition 3 on a suite. Prints each difference with its kinds, and counts the outcomes."""
    converter, _ = standard_converter(grammar, mapping)
    ltag, standard = ltag_engine(grammar, axiom), hpsg_engine(converter.converted, axiom)
    suite, differences = list(sentences(file, standard.forms, tokenized)), Differences(converter)
    outcomes, totals, parsed = Counter[str](), Counter[str](), 0
    with progress_bar() as progress:
        for done, sentence in enumerate(suite):
            progress("Parsing", done, len(suite))
            expected = ltag.parse(sentence.tokens, axiom=axiom, limits=limits)
            found = standard.parse(sentence.tokens, axiom=axiom, limits=limits)
            comparison, kinds = compare_answers(expected, found), []
            is_listed = None not in (expected.count, found.count)
            if is_listed and (comparison.only_first or comparison.only_second):
                kinds = differences.kinds(expected, found, axiom, limits)
            outcomes[comparison.outcome] += 1
            parsed += bool(expected.count)
            totals.update(kinds)
            if as_json:
                _print_json(expected, found, comparison, kinds)
            elif comparison.outcome in ("different", "undecided"):
                print(f"line {sentence.line}: {' '.join(sentence.tokens)}")
                _print_difference(expected, found, comparison, kinds)
    if by_count := outcomes["same-count"]:
        warn(f"only counts were compared for {counted(by_count, 'sentence')}")
    if not as_json:
        for kind, count in totals.most_common():
            print(f"{count:6,}  {kind}")
        same, undecided = outcomes["same"] + by_count, outcomes["undecided"]
        print(
            f"{counted(len(suite), 'sentence')}: {same:,} the same,"
            f" {outcomes['different']:,} different{f', {undecided:,} undecided' * bool(undecided)};"
            f" the LTAG parses {parsed:,}"
        )
    return outcomes


def _print_difference(ltag: Answer, hpsg: Answer, comparison: Comparison, kinds: list[str]) -> None:
    sides = (("LTAG", ltag, comparison.only_first), ("standard", hpsg, comparison.only_second))
    for name, answer, alone in sides:
        print(f"  {name}: {verdict(answer)}")
        for derivation in sorted(alone, key=len)[:DRAWN]:
            print(f"    only here: {derivation}")
        if len(alone) > DRAWN:
            print(f"    and {len(alone) - DRAWN:,} more; --json lists them")
    for kind in kinds:
        print(f"  {kind}")


def _print_json(ltag: Answer, hpsg: Answer, comparison: Comparison, kinds: list[str]) -> None:
    print_json(
        {
            "tokens": ltag.tokens,
            "outcome": comparison.outcome,
            "ltag": {"count": ltag.count, "only": comparison.only_first},
            "hpsg": {"count": hpsg.count, "only": comparison.only_second},
            "kinds": kinds,
        }
    )
