"""`rental export`."""

from pathlib import Path
from typing import Annotated

import typer

from rental import formats
from rental.cli.common import Childless, Encoding, GrammarPath, counted, load_grammar, warn


def export(
    grammar: GrammarPath,
    out: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to fill.")],
    to: Annotated[formats.ExportFormat, typer.Option(help="The format to write.")] = "native",
    encoding: Encoding = None,
    childless: Childless = None,
) -> None:
    """Write a grammar in RenTAL's text format, the XTAG layout or XMG XML, and say what is lost."""
    model, writer = load_grammar(grammar, encoding, childless), formats.writer(to)
    writer.dump(model, out)
    for loss in writer.losses(model):
        warn(loss)
    print(f"Wrote {out}: {counted(len(model.trees), 'tree')}, a lexicon of {len(model.lexicon):,}")
