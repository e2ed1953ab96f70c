"""`rental parse`."""

import json
import shutil
import sys
from collections.abc import Iterable
from enum import StrEnum
from pathlib import Path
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
    counted,
    load_grammar,
)
from rental.cli.drawing import derivation_lines, derived_lines
from rental.cli.parallel import print_each
from rental.cli.parsing import Engine, Sentence, SentenceFile, hpsg_engine, ltag_engine, sentences
from rental.convert.converter import Converter
from rental.formats import converted
from rental.ltag.derivations import Answer
from rental.progress import Limits

_LISTED, _DRAWN = 100, 3
_MOST_SORTED = 200_000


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
            show_default=f"{_DRAWN}, or {_LISTED} with --json",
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
    most = _most(max_derivations, _LISTED if as_json else _DRAWN)
    engine = _engine(grammar, parser, axiom, encoding, childless)
    limits = Limits(seconds, megabytes)

    def respond(sentence: Sentence) -> None:
        answer = engine.parse(sentence.tokens, axiom=axiom, limits=limits)
        shown = (answer.count or 0) if most is None else min(answer.count or 0, most)
        if as_json:
            _write_json(sentence, answer, shown)
        else:
            _draw(sentence, answer, shown, engine)

    print_each(respond, sentences(file, engine.forms, tokenized, encoding), jobs)


def _most(written: str | None, default: int) -> int | None:
    if written is None:
        return default
    if written != "all" and not written.isdecimal():
        raise typer.BadParameter("give a number, or all", param_hint="--max-derivations")
    return None if written == "all" else int(written)


def _engine(
    path: Path, parser: Parser, axiom: str | None, encoding: Encoding, childless: Childless
) -> Engine:
    if parser is Parser.LTAG:
        return ltag_engine(load_grammar(path, encoding, childless), axiom)
    if converted.is_converted(path):
        return hpsg_engine(converted.load(path), axiom)
    return hpsg_engine(Converter(load_grammar(path, encoding, childless)).converted, axiom)


def _write_json(sentence: Sentence, answer: Answer, shown: int) -> None:
    """Derivations are written one by one, as there may be more than memory holds."""
    encode = json.JSONEncoder(ensure_ascii=False).encode
    notations: Iterable[str] = (str(answer.derivation(index)) for index in range(shown))
    if shown <= _MOST_SORTED:
        notations = sorted(notations)
    unusual = {"limit": answer.limit, "endless": answer.endless, "starred": sentence.starred}
    rest = {"unknown": answer.unknown, "seconds": round(answer.seconds, 6)}
    start = encode({"tokens": answer.tokens, "count": answer.count})
    end = encode(rest | {name: value for name, value in unusual.items() if value})
    sys.stdout.write(f'{start[:-1]}, "derivations": [')
    sys.stdout.writelines(", " * bool(n) + encode(each) for n, each in enumerate(notations))
    sys.stdout.write(f"], {end[1:]}\n")


def verdict(answer: Answer) -> str:
    if answer.limit:
        option = "--seconds" if answer.limit == "time" else "--megabytes"
        return f"stopped at the {answer.limit} limit, undecided; raise {option}"
    if answer.count is None:
        return f"no end of derivations: {', '.join(answer.endless)} can attach again and again"
    return counted(answer.count, "derivation") if answer.count else "no parse"


def _draw(sentence: Sentence, answer: Answer, shown: int, engine: Engine) -> None:
    print("*" * sentence.starred + " ".join(answer.tokens))
    print(f"  {verdict(answer)} ({answer.seconds * 1000:,.0f} ms)")
    if answer.unknown:
        print(f"  unknown words: {', '.join(answer.unknown)}")
    if answer.count == 0 and not sentence.starred:
        print("  `rental explain` says why")
    width = shutil.get_terminal_size((120, 0)).columns - 4
    for index in range(shown):
        derivation = answer.derivation(index)
        print(f"\n  {index + 1}. {derivation}\n")
        derived = derived_lines(derivation, answer.tokens, engine.root_of, width)
        for line in (*derivation_lines(derivation, answer.tokens, engine.root_of), "", *derived):
            print(f"    {line}".rstrip())
    if shown and shown < (answer.count or 0):
        print(f"\n  {(answer.count or 0) - shown:,} more; see --max-derivations")
    if shown:
        print()
