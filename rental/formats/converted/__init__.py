"""The converted grammar as one JSON file, with an item a line so that it diffs and greps well."""

from rental.formats.converted.reading import is_converted, load, loads
from rental.formats.converted.writing import dump, dumps

__all__ = ["dump", "dumps", "is_converted", "load", "loads"]
