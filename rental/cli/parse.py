"""`rental parse`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from rental.cli.answers import DRAWN, most_shown, print_answer
from rental.cli.answers import verdict as verdict
from rental.cli.common import (
    AsJson,
    Axiom,
    Childless,
    Encoding,
    GrammarPath,
    Megabytes,
    Seconds,
    Tokenized,
    load_grammar,
    warn,
)
from rental.cli.parallel import print_each
from rental.cli.parsing import Engine, Sentence, SentenceFile, hpsg_engine, ltag_engine, sentences
from rental.convert.converter import Converter
from rental.formats import converted
from rental.formats.checks import Places
from rental.progress import Limits

_LISTED = 100
_ENDLESS = "it has no word and can attach again and again, so derivations have no end"


class Parser(StrEnum):
    HPSG = "hpsg"
    LTAG = "ltag"


def parse(
    grammar: GrammarPath,
    file: SentenceFile = None,
    parser: Annotated[Parser, typer.Option(help="`ltag` is the reference parser.")] = Parser.HPSG,
    tokenized: Tokenized = False,
    axiom: Axiom = None,
    max_derivations: Annotated[
        str | None,
        typer.Option(
            metavar="N|all",
            help="How many derivations to show. The count is always exact.",
            show_default=f"{DRAWN}, or {_LISTED} with --json",
        ),
    ] = None,
    seconds: Seconds = Limits().seconds,
    megabytes: Megabytes = Limits().megabytes,
    jobs: Annotated[int, typer.Option(min=1, max=256, help="How many processes parse.")] = 1,
    as_json: AsJson = False,
    encoding: Encoding = None,
    childless: Childless = None,
) -> None:
    """Parse sentences. GRAMMAR may also be a converted file."""
    most = most_shown(max_derivations, _LISTED if as_json else DRAWN)
    places, limits = Places(), Limits(seconds, megabytes)
    engine = _engine(grammar, parser, axiom, encoding, childless, places)
    reported: set[str] = set()

    def respond(sentence: Sentence) -> None:
        answer = engine.parse(sentence.tokens, axiom=axiom, limits=limits)
        print_answer(sentence, answer, most, engine.root_of, as_json)
        for tree in sorted(set(answer.endless) - reported):
            reported.add(tree)
            # A converted file has no line for a tree.
            places.setdefault(("tree", tree), (str(grammar), None))
            warn(places.error("tree", tree, _ENDLESS))

    print_each(respond, sentences(file, engine.forms, tokenized, encoding), jobs)


def _engine(
    path: Path,
    parser: Parser,
    axiom: str | None,
    encoding: Encoding,
    childless: Childless,
    places: Places,
) -> Engine:
    if parser is Parser.LTAG:
        return ltag_engine(load_grammar(path, encoding, childless, places), axiom)
    if converted.is_converted(path):
        return hpsg_engine(converted.load(path), axiom)
    return hpsg_engine(Converter(load_grammar(path, encoding, childless, places)).converted, axiom)
