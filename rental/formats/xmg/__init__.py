"""XMG XML: a metagrammar's trees with its lemmas and morphs, as TuLiPA reads them.

See docs/xmg.md.
"""

from rental.formats.xmg.finding import has_trees
from rental.formats.xmg.reading import Options, read
from rental.formats.xmg.writing import dump, files, losses

__all__ = ["Options", "dump", "files", "has_trees", "losses", "read"]
