"""Why a sentence has no parse.

`analyses` runs the reference parser's forest with `lenient` features to find the derivations
that nearly stand, and `clashes` finds the equations at fault in each. Where no derivation exists
even without features, `pieces` finds the phrases that do.
"""

from rental.ltag.explain.explainer import Explainer
from rental.ltag.explain.results import Explanation

__all__ = ["Explainer", "Explanation"]
