"""RenTAL's own text format: a folder with one file a family. See docs/grammar-format.md."""

from os import PathLike

from rental.formats.native import layout
from rental.formats.native.families import dumps_tree, loads_tree
from rental.formats.native.layout import files
from rental.formats.native.writing import dump
from rental.formats.sources import find_grammar
from rental.ltag.grammar import Grammar
from rental.progress import Progress, no_progress

__all__ = ["dump", "dumps_tree", "files", "load", "loads_tree", "losses"]


def load(path: str | PathLike[str], *, progress: Progress = no_progress) -> Grammar:
    """Read a grammar from a folder, a zip or tar archive, or its `grammar.rental`."""
    return layout.read(*find_grammar(path, layout.is_main_file, layout.MAIN), progress)


def losses(grammar: Grammar) -> list[str]:
    """Nothing: the format holds the whole model."""
    return []
