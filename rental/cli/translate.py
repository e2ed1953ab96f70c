"""`rental translate`."""

import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import typer

from rental.cli.answers import DRAWN, most_shown, print_answer, verdict
from rental.cli.common import AsJson, warn
from rental.cli.parsing import Sentence
from rental.errors import RentalError
from rental.formats import tdl
from rental.formats.text import decode

_STOPPED = {
    "time": "ACE stopped at its time limit, undecided; raise its --timeout",
    "memory": "ACE stopped at a limit on size, undecided; raise its --max-chart-megabytes, "
    "--max-unpack-megabytes or --max-words",
}


def translate(
    folder: Annotated[
        Path, typer.Argument(metavar="DIR", help="What `rental convert --to tdl` wrote.")
    ],
    file: Annotated[
        Path | None,
        typer.Argument(metavar="[FILE]", help="What ACE printed.", show_default="standard input"),
    ] = None,
    max_derivations: Annotated[
        str | None,
        typer.Option(
            metavar="N|all",
            help="How many derivations to show.",
            show_default=f"{DRAWN}, or all with --json",
        ),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Turn ACE's parses of a TDL export into LTAG derivations."""
    most = most_shown(max_derivations, None if as_json else DRAWN)
    key = tdl.load_key(folder)
    roots = {origin.tree: origin.root for origin in key.origins.values()}
    name, lines = _opened(file)
    number = 0
    for number, answer in enumerate(tdl.translate(key, lines, name), 1):
        served = answer.tokens if key.vocabulary is None else key.vocabulary
        if missing := [token for token in answer.unknown if token not in served]:
            warn(f"sentence {number}: the export's vocabulary lacks {', '.join(missing)}")
        sentence = Sentence(list(answer.tokens), False, number)
        heading = _STOPPED[answer.limit] if answer.limit else verdict(answer)
        print_answer(sentence, answer, most, roots.__getitem__, as_json, heading)
        sys.stdout.flush()
    if not number:
        raise RentalError(f"{name}: holds no sentence; give what `ace -g FILE.dat` prints")


def _opened(file: Path | None) -> tuple[str, Iterable[str]]:
    if file is None or file == Path("-"):
        return "standard input", (line.decode("utf-8-sig", "replace") for line in sys.stdin.buffer)
    return str(file), decode(file.read_bytes(), str(file), note=warn).removesuffix("\n").split("\n")
