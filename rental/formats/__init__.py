"""Reading and writing grammars. `load` recognises a format by what a folder or archive holds."""

from os import PathLike

from rental.formats import xtag
from rental.formats.native import layout
from rental.formats.sources import find_grammar
from rental.ltag.grammar import Grammar
from rental.progress import Progress, no_progress

__all__ = ["load"]


def load(path: str | PathLike[str], *, progress: Progress = no_progress) -> Grammar:
    """Read a grammar in any format, from a folder, a zip or tar archive, or its main file."""
    source, main = find_grammar(
        path,
        lambda name: layout.is_main_file(name) or xtag.is_main_file(name),
        f"{layout.MAIN} or an XTAG .gram file",
    )
    read = layout.read if layout.is_main_file(main) else xtag.read
    return read(source, main, progress)
