"""Why a sentence has no parse."""

from rental.ltag.explain.results import Explanation

__all__ = ["Explanation"]
