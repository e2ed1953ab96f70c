"""`rental verify`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from rental.cli.common import (
    AsJson,
    Axiom,
    Childless,
    Encoding,
    GrammarPath,
    Megabytes,
    Seconds,
    Tokenized,
    counted,
    load_grammar,
    print_json,
    progress_bar,
    source_path,
    warn,
)
from rental.cli.compile import Selection, SeparateReadings, compiled, print_approximations
from rental.cli.parse import verdict
from rental.cli.parsing import Sentence, SentenceFile, hpsg_engine, ltag_engine, sentences
from rental.cli.readings import compare_readings
from rental.cli.standard import MappingFile, compare_standard
from rental.compare.answers import MOST_LISTED, Comparison, compare_answers
from rental.compile import is_tdl, source_parser
from rental.convert.converter import Converter
from rental.errors import RentalError
from rental.ltag.derivations import Answer
from rental.progress import Limits

DIFFERENT, UNDECIDED = 1, 3


def verify(
    grammar: GrammarPath,
    file: SentenceFile = None,
    tokenized: Tokenized = False,
    axiom: Axiom = None,
    seconds: Seconds = Limits().seconds,
    megabytes: Megabytes = Limits().megabytes,
    as_json: AsJson = False,
    source: Annotated[
        Path | None,
        typer.Option(metavar="TDL", help="The HPSG from which GRAMMAR was compiled."),
    ] = None,
    selection: Selection = None,
    separate_readings: SeparateReadings = False,
    encoding: Encoding = None,
    childless: Childless = None,
    to: Annotated[
        Literal["exact", "standard"], typer.Option(help="The HPSG that is compared with the LTAG.")
    ] = "exact",
    mapping: MappingFile = None,
) -> None:
    """Parse with both parsers and show each difference. Exits with 1 if there is one.

    An HPSG in TDL, as GRAMMAR, is compared with the LTAG that it compiles to.
    """
    limits, compiles = Limits(seconds, megabytes), not source and is_tdl(source_path(grammar))
    if (selection or separate_readings) and not compiles:
        raise RentalError("--selection and --separate-readings go with a GRAMMAR in TDL")
    if mapping and to != "standard":
        raise RentalError("--mapping goes with --to standard")
    if to == "standard":
        if source or compiles:
            raise RentalError("--to standard takes an LTAG, not TDL")
        model = load_grammar(grammar, encoding, childless)
        totals = compare_standard(model, mapping, file, tokenized, axiom, limits, as_json)
        raise typer.Exit(_status(totals["different"], totals["undecided"]))
    if source or compiles:
        if axiom:
            raise RentalError("--axiom does not go with TDL, whose roots say what a parse is")
        result = compiled(grammar, selection, separate_readings, encoding) if compiles else None
        model = result.grammar if result else load_grammar(grammar, encoding, childless)
        parser = source_parser(source or grammar, encoding=encoding)
        counts = compare_readings(parser, model, file, tokenized, limits, as_json)
        if result and counts["different"] and not as_json:
            print_approximations(result.report)
        raise typer.Exit(_status(counts["different"], counts["undecided"]))
    model = load_grammar(grammar, encoding, childless)
    ltag, hpsg = ltag_engine(model, axiom), hpsg_engine(Converter(model).converted, axiom)
    suite = list(sentences(file, hpsg.forms, tokenized))
    outcomes, derivations = [], 0
    with progress_bar() as progress:
        for done, sentence in enumerate(suite):
            progress("Parsing", done, len(suite))
            expected = ltag.parse(sentence.tokens, axiom=axiom, limits=limits)
            found = hpsg.parse(sentence.tokens, axiom=axiom, limits=limits)
            comparison = compare_answers(expected, found)
            (_print_json if as_json else _print)(sentence, expected, found, comparison)
            outcomes.append(comparison.outcome)
            derivations += (expected.count or 0) if comparison.outcome == "same" else 0
    different, undecided = outcomes.count("different"), outcomes.count("undecided")
    if by_count := outcomes.count("same-count"):
        cause = f"more than {MOST_LISTED:,} derivations"
        warn(f"only counts were compared for {counted(by_count, 'sentence')} with {cause}")
    if not as_json:
        same = len(suite) - different - undecided
        print(
            f"{counted(len(suite), 'sentence')}: {same:,} the same"
            f" ({counted(derivations, 'derivation')} compared), {different:,} different"
            + (f", {undecided:,} undecided" if undecided else "")
        )
    raise typer.Exit(_status(different, undecided))


def _status(different: int, undecided: int) -> int:
    return DIFFERENT if different else UNDECIDED if undecided else 0


def _print(sentence: Sentence, ltag: Answer, hpsg: Answer, comparison: Comparison) -> None:
    if comparison.outcome not in ("different", "undecided"):
        return
    print(f"line {sentence.line}: {' '.join(sentence.tokens)}")
    sides = (("LTAG", ltag, comparison.only_first), ("HPSG", hpsg, comparison.only_second))
    for name, answer, alone in sides:
        print(f"  {name}: {verdict(answer)}")
        if ltag.unknown != hpsg.unknown:
            print(f"    unknown words: {', '.join(answer.unknown) or 'none'}")
        for derivation in alone:
            print(f"    only here: {derivation}")


def _print_json(sentence: Sentence, ltag: Answer, hpsg: Answer, comparison: Comparison) -> None:
    print_json(
        {
            "tokens": sentence.tokens,
            "outcome": comparison.outcome,
            "ltag": {"count": ltag.count, "only": comparison.only_first},
            "hpsg": {"count": hpsg.count, "only": comparison.only_second},
        }
    )
