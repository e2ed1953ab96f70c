"""Reading and writing grammars. `load` recognises a format by its content."""

from os import PathLike

from rental.errors import RentalError
from rental.formats import xtag
from rental.formats.sources import open_source
from rental.ltag.grammar import Grammar
from rental.progress import Progress, no_progress

__all__ = ["load"]


def load(path: str | PathLike[str], *, progress: Progress = no_progress) -> Grammar:
    """Read a grammar in any format, from a folder, a zip or tar archive, or its main file."""
    source = open_source(path)
    main = source.find_main(xtag.is_main_file)
    if main is None:
        raise RentalError(f"{path}: found no grammar; expected an XTAG .gram file")
    return xtag.read(source, main, progress)
