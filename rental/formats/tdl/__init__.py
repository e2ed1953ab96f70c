"""TDL for ACE, PET and the LKB, and the way back from what ACE prints to LTAG derivations."""

from rental.formats.tdl.ace import translate
from rental.formats.tdl.key import Key
from rental.formats.tdl.key import load as load_key
from rental.formats.tdl.writing import Export, dump, export

__all__ = ["Export", "Key", "dump", "export", "load_key", "translate"]
