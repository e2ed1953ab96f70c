"""Printing a sentence's answer, as JSON or drawn."""

import json
import shutil
import sys
from collections.abc import Callable, Iterable

import typer

from rental.cli.common import counted
from rental.cli.drawing import derivation_lines, derived_lines
from rental.cli.parsing import Sentence
from rental.ltag.derivations import Answer
from rental.ltag.trees import Node

DRAWN = 3
_MOST_SORTED = 200_000


def most_shown(written: str | None, default: int | None) -> int | None:
    """What `--max-derivations` asks for; None is all."""
    if written is None:
        return default
    if written != "all" and not written.isdecimal():
        raise typer.BadParameter("give a number, or all", param_hint="--max-derivations")
    return None if written == "all" else int(written)


def print_answer(
    sentence: Sentence,
    answer: Answer,
    most: int | None,
    root_of: Callable[[str], Node],
    as_json: bool,
    heading: str | None = None,
) -> None:
    """`heading` replaces the verdict and the time, for an answer that is not our parser's."""
    shown = (answer.count or 0) if most is None else min(answer.count or 0, most)
    if as_json:
        _write_json(sentence, answer, shown)
    else:
        _draw(sentence, answer, shown, root_of, heading)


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


def _draw(
    sentence: Sentence,
    answer: Answer,
    shown: int,
    root_of: Callable[[str], Node],
    heading: str | None,
) -> None:
    print("*" * sentence.starred + " ".join(answer.tokens))
    print(" ", heading or f"{verdict(answer)} ({answer.seconds * 1000:,.0f} ms)")
    if answer.unknown:
        print(f"  unknown words: {', '.join(answer.unknown)}")
    if answer.count == 0 and not sentence.starred:
        print("  `rental explain` says why")
    width = shutil.get_terminal_size((120, 0)).columns - 4
    for index in range(shown):
        derivation = answer.derivation(index)
        print(f"\n  {index + 1}. {derivation}\n")
        derived = derived_lines(derivation, answer.tokens, root_of, width)
        for line in (*derivation_lines(derivation, answer.tokens, root_of), "", *derived):
            print(f"    {line}".rstrip())
    if shown and shown < (answer.count or 0):
        print(f"\n  {(answer.count or 0) - shown:,} more; see --max-derivations")
    if shown:
        print()
