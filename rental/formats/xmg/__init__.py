"""XMG XML: a metagrammar's trees with its lemmas and morphs, as TuLiPA reads them.

See docs/xmg.md.
"""

from rental.formats.xmg.finding import has_trees
from rental.formats.xmg.reading import Options, read

__all__ = ["Options", "has_trees", "read"]
