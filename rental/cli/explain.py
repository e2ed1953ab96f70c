"""`rental explain`."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Annotated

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
    load_grammar,
    print_json,
)
from rental.cli.parsing import known_forms
from rental.errors import RentalError
from rental.ltag.explain import Explainer, Explanation
from rental.ltag.explain.results import Clash
from rental.progress import Limits
from rental.words.tokenizer import split_tokens, tokenize


def explain(
    grammar: GrammarPath,
    sentence: Annotated[str, typer.Argument(metavar="SENTENCE", help="One sentence, in quotes.")],
    tokenized: Tokenized = False,
    axiom: Axiom = None,
    seconds: Seconds = Limits().seconds,
    megabytes: Megabytes = Limits().megabytes,
    as_json: AsJson = False,
    encoding: Encoding = None,
    childless: Childless = None,
) -> None:
    """Say why a sentence has no parse."""
    if not sentence.strip():
        raise RentalError("the sentence is empty")
    model = load_grammar(grammar, encoding, childless)
    forms = known_forms(model, axiom)
    tokens = split_tokens(sentence) if tokenized else tokenize(sentence, forms)
    explanation = Explainer(model).explain(tokens, axiom=axiom, limits=Limits(seconds, megabytes))
    if as_json:
        print_json(asdict(explanation))
    else:
        print(*_lines(explanation), sep="\n")


def _lines(explanation: Explanation) -> Iterator[str]:
    yield " ".join(explanation.tokens)
    yield f"  {explanation.summary}"
    if explanation.limit:
        yield f"  raise {'--seconds' if explanation.limit == 'time' else '--megabytes'} to go on"
    for number, analysis in enumerate(explanation.analyses, 1):
        yield f"\n  {number}. {analysis.notation}"
        for clash in analysis.clashes:
            yield f"     {clash.message}"
            if number == 1:
                yield from (f"       {line}" for line in _sources(clash))
    for piece in explanation.pieces:
        yield f"\n  {piece.message}"
        yield f"    {piece.notation}"
    if explanation.broken_trees and explanation.verdict != "parses":
        broken = ", ".join(explanation.broken_trees)
        yield f"\n  Left out for their errors (see rental lint): {broken}"


def _sources(clash: Clash) -> Iterator[str]:
    first, *others = clash.values
    yield f"value  {first.source.description}"
    yield from (f"link   {link.description}" for link in clash.links)
    yield from (f"value  {value.source.description}" for value in others)
    yield f"the clash goes without {clash.remove.equation} ({clash.remove.place})"
