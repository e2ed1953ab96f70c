"""`rental verify` for an HPSG in TDL: its readings against the derivations of its LTAG."""

from collections import Counter
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import Literal

from rental.cli.answers import verdict
from rental.cli.common import counted, print_json, progress_bar, warn
from rental.cli.parsing import Sentence, hpsg_engine, sentences
from rental.compile import Readings, SourceParser
from rental.convert.converter import Converter
from rental.errors import RentalError
from rental.formats import suites
from rental.ltag.derivations import Answer
from rental.ltag.grammar import Grammar
from rental.progress import Limits
from rental.words.tokenizer import tokenize

Outcome = Literal["same", "different", "undecided"]


def compare_readings(
    source: SourceParser,
    grammar: Grammar,
    file: Path | None,
    tokenized: bool,
    limits: Limits,
    as_json: bool,
) -> Counter[Outcome]:
    """Prints each difference, and counts the outcomes."""
    ltag = hpsg_engine(Converter(grammar).converted, None)
    forms = {token for form in source.forms for token in form.split()} | {*ltag.forms}
    suite = [_as_listed(each, forms) for each in _suite(file, forms, tokenized)]
    if not suite:
        raise RentalError("there is no sentence to compare")
    outcomes: Counter[Outcome] = Counter()
    parsed = 0
    with progress_bar() as progress:
        for done, sentence in enumerate(suite):
            progress("Parsing", done, len(suite))
            readings = source.parse(sentence.tokens, limits)
            answer = ltag.parse(sentence.tokens, axiom=None, limits=limits)
            outcome: Outcome = "same" if readings.count == answer.count else "different"
            if readings.limit or answer.limit:
                outcome = "undecided"
            (_print_json if as_json else _print)(sentence, readings, answer, outcome)
            outcomes[outcome] += 1
            parsed += outcome == "same" and readings.count != 0
    # Two grammars agree on a word that neither has, and that shows nothing.
    if unknown := list(dict.fromkeys(t for each in suite for t in each.tokens if t not in forms)):
        more = f" and {len(unknown) - 10:,} more" * (len(unknown) > 10)
        warn(f"neither grammar lists these words: {' '.join(unknown[:10])}{more}")
    if not as_json:
        print(
            f"{counted(len(suite), 'sentence')}: {outcomes['same']:,} with the same count"
            f" ({parsed:,} with a parse), {outcomes['different']:,} different"
            + (f", {outcomes['undecided']:,} undecided" if outcomes["undecided"] else "")
        )
    return outcomes


def _suite(file: Path | None, forms: Collection[str], tokenized: bool) -> Iterator[Sentence]:
    """DELPH-IN's suites are mostly skeletons and tables."""
    if file is None or file == Path("-") or (tokenized and file.suffix.lower() == ".txt"):
        yield from sentences(file, forms, tokenized)
        return
    for text, starred, line, *_ in suites.load(file, note=warn):
        yield Sentence(text.split() if tokenized else tokenize(text, forms), starred, line)


def _as_listed(sentence: Sentence, forms: Collection[str]) -> Sentence:
    """DELPH-IN's parsers ignore case, and punctuation that is no word of the grammar."""
    tokens = [t if t in forms or t.lower() not in forms else t.lower() for t in sentence.tokens]
    words = [t for t in tokens if t in forms or any(map(str.isalnum, t))]
    return sentence._replace(tokens=words or tokens)


def _print(sentence: Sentence, readings: Readings, answer: Answer, outcome: Outcome) -> None:
    if outcome == "same":
        return
    found = counted(readings.count, "reading") if readings.count else "no parse"
    if readings.count is None:
        found = f"stopped at the {readings.limit} limit" if readings.limit else "no end of readings"
    print(f"line {sentence.line}: {' '.join(sentence.tokens)}")
    print(f"  HPSG: {found}\n  LTAG: {verdict(answer)}")


def _print_json(sentence: Sentence, readings: Readings, answer: Answer, outcome: Outcome) -> None:
    counts = {"hpsg": {"count": readings.count}, "ltag": {"count": answer.count}}
    print_json({"tokens": sentence.tokens, "outcome": outcome, **counts})
