"""The reference LTAG parser: plain Python on the trees themselves, to check the HPSG parser by.

`chart` finds what the trees span when features are ignored. `forest` runs the features of
`states` along the useful part of the chart. `packing` makes each derivation occur once.
"""

from rental.ltag.reference.parser import ReferenceParser

__all__ = ["ReferenceParser"]
