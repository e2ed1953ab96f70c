"""Two versions of a grammar, and all that differs between them."""

from functools import cached_property

from rental.compare.forests import Derivations, differences
from rental.compare.hpsg import entry_groups, type_diffs
from rental.compare.renames import find_renames
from rental.compare.rows import row_diffs
from rental.compare.sentences import Side
from rental.compare.shapes import HpsgDiff, Renames, RowDiff, SentenceDiff, TreeDiff
from rental.compare.standard import standard_groups
from rental.compare.trees import tree_diffs
from rental.compare.words import word_groups
from rental.hpsg.splitting import TooLarge
from rental.progress import Limits, Progress, no_progress
from rental.views.standard import Style
from rental.workbench import Workbench

__all__ = ["Comparison"]


class Comparison:
    """Without `renames`, they are found by content. It is fastest if `new` was made like `old`."""

    def __init__(self, old: Workbench, new: Workbench, renames: Renames | None = None) -> None:
        self._old, self._new = old, new
        self.renames = renames or find_renames(old.grammar, new.grammar)

    def trees(self) -> list[TreeDiff]:
        return list(tree_diffs(self._old.grammar, self._new.grammar, self.renames))

    def rows(self) -> list[RowDiff]:
        return list(row_diffs(self._old.grammar, self._new.grammar, self.renames))

    def hpsg(self, progress: Progress = no_progress, *, style: Style = "exact") -> HpsgDiff:
        """Words gain and lose the same trees in either style."""
        old, new = self._old._converter, self._new._converter
        if style == "standard":
            before, after = self._old._standard, self._new._standard
            entries, left_out = standard_groups(before, after, self.renames, progress)
            types = type_diffs(before.types, after.types)
        else:
            entries, left_out = entry_groups(old, new, self.renames, progress), []
            types = type_diffs(old.types, new.types)
        words = word_groups(old, new, self.renames, progress)
        return HpsgDiff(entries, words, list(types), left_out)

    def sentence(
        self,
        sentence: str,
        *,
        tokenized: bool = False,
        offset: int = 0,
        limit: int = 3,
        limits: Limits = Limits(),
    ) -> SentenceDiff:
        """Counts all derivations added and removed, and draws a page of each."""
        sides, counts, hit = [], [], None
        for workbench, names in ((self._old, self._old_names), (self._new, {})):
            tokens = workbench.tokens(sentence, tokenized=tokenized)
            chart = workbench._parser.chart(tokens, limits=limits)
            sides.append(Side(Derivations(workbench._parser, chart.forest, names), tokens))
            counts.append(None if chart.limit or chart.forest.cyclic else str(chart.forest.count))
            hit = hit or chart.limit
        old, new = sides
        diff = SentenceDiff(list(new.tokens), counts[0], counts[1], None, None, hit, [], [])
        if None in counts:
            return diff
        try:
            removed, added = differences(old.derivations, new.derivations)
        except TooLarge:
            diff.limit = "memory"
            return diff
        page = range(offset, offset + limit)
        diff.added_count, diff.removed_count = str(added.forest.count), str(removed.forest.count)
        diff.added, diff.removed = new.page(added, page, old), old.page(removed, page, new)
        return diff

    @cached_property
    def _old_names(self) -> dict[str, str]:
        """Old trees by their new names. One whose name another has taken is kept apart."""
        taken = set(self.renames.trees.values())
        return {name: f"{name} (old)" for name in taken} | self.renames.trees
