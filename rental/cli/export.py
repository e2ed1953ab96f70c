"""`rental export`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from rental.cli.common import GrammarPath, counted, load_grammar
from rental.formats import native


class Format(StrEnum):
    NATIVE = "native"


_WRITERS = {Format.NATIVE: native.dump}


def export(
    grammar: GrammarPath,
    out: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to fill.")],
    to: Annotated[Format, typer.Option(help="The format to write.")] = Format.NATIVE,
) -> None:
    """Write a grammar in RenTAL's own text format."""
    model = load_grammar(grammar)
    _WRITERS[to](model, out)
    print(f"Wrote {out}: {counted(len(model.trees), 'tree')}, a lexicon of {len(model.lexicon):,}")
