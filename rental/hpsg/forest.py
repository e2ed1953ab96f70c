"""A packed forest, in which each parse stands once. It is counted and indexed without listing."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property

NONE = -1

Way = tuple[int, int, int, int]
"""One way to build an edge: the edge, a rule's step, and the left and right child (or NONE).

A lexical way has the step NONE, then a template's label and a position (NONE if wordless).
"""

Branch = tuple[int, int, int]
"""A way without its edge. In a single parse its children are indices of earlier branches."""


class Forest:
    """Ways are in order of edge. Children come before their parents unless it is `cyclic`."""

    def __init__(
        self, ways: Sequence[Way] = (), roots: Sequence[int] = (), cyclic: bool = False
    ) -> None:
        self.ways = ways
        self.roots = roots
        self.cyclic = cyclic
        self.size = ways[-1][0] + 1 if ways else 0

    @cached_property
    def inside(self) -> list[int]:
        """The number of parses under each edge. The extra 1 at the end serves NONE."""
        counts = [0] * self.size + [1]
        for edge, step, left, right in self.ways:
            counts[edge] += 1 if step == NONE else counts[left] * counts[right]
        return counts

    @cached_property
    def count(self) -> int | None:
        """None if there is no end of parses."""
        return None if self.cyclic else sum(self.inside[root] for root in self.roots)

    def uses(self) -> list[int]:
        """For each way, how often it is used in all parses together."""
        inside, outside = self.inside, [0] * (self.size + 1)
        for root in self.roots:
            outside[root] += 1
        uses = []
        for edge, step, left, right in reversed(self.ways):
            if step == NONE:
                uses.append(outside[edge])
                continue
            outside[left] += outside[edge] * inside[right]
            outside[right] += outside[edge] * inside[left]
            uses.append(outside[edge] * inside[left] * inside[right])
        return uses[::-1]

    @cached_property
    def _branches(self) -> list[list[Branch]]:
        branches: list[list[Branch]] = [[] for _ in range(self.size)]
        for edge, step, left, right in self.ways:
            branches[edge].append((step, left, right))
        return branches

    def parse(self, index: int) -> list[Branch]:
        """Parse number `index`, from 0: left to right, with children before their parent."""
        if not 0 <= index < (self.count or 0):
            raise IndexError(f"there is no parse {index}")
        inside = self.inside
        for root in self.roots:
            if index < inside[root]:
                break
            index -= inside[root]
        chosen, pending = [], [(root, index)]
        while pending:
            edge, index = pending.pop()
            for step, left, right in self._branches[edge]:
                count = 1 if step == NONE else inside[left] * inside[right]
                if index < count:
                    break
                index -= count
            chosen.append((step, left, right))
            if step != NONE:
                pending.append((left, index // inside[right]))
                if right != NONE:
                    pending.append((right, index % inside[right]))
        return _numbered(reversed(chosen))

    def best(self, scores: Sequence[int]) -> int:
        """The number of the first parse with the highest sum of its ways' scores."""
        inside, passed = self.inside, [0] * self.size
        best: dict[int, tuple[int, int]] = {NONE: (0, 0)}
        for (edge, step, left, right), score in zip(self.ways, scores, strict=True):
            index, count = passed[edge], 1
            if step != NONE:
                score += best[left][0] + best[right][0]
                index += best[left][1] * inside[right] + best[right][1]
                count = inside[left] * inside[right]
            if edge not in best or score > best[edge][0]:
                best[edge] = (score, index)
            passed[edge] += count
        root = max(self.roots, key=lambda root: best[root][0])
        return best[root][1] + sum(inside[each] for each in self.roots[: self.roots.index(root)])

    def only(self, indices: Iterable[int]) -> "Forest":
        """A forest of just these parses, unpacked."""
        ways: list[Way] = []
        roots = []
        for index in indices:
            base = len(ways)
            for step, left, right in self.parse(index):
                if step != NONE:
                    left, right = base + left, NONE if right == NONE else base + right
                ways.append((len(ways), step, left, right))
            roots.append(len(ways) - 1)
        return Forest(ways, roots)

    def repeatable_labels(self) -> set[int]:
        """The wordless templates that a cycle can add again and again."""
        wordless = self._wordless_edges()
        links = [
            (edge, child, other)
            for edge, step, left, right in self.ways
            if step != NONE
            for child, other in ((left, right), (right, left))
            if child != NONE and (other == NONE or other in wordless)
        ]
        while True:
            on_cycle = {link[0] for link in links} & {link[1] for link in links}
            kept = [link for link in links if link[0] in on_cycle and link[1] in on_cycle]
            if len(kept) == len(links):
                break
            links = kept
        pending = list({other for _, _, other in links} - {NONE})
        seen, labels = {NONE, *pending}, set()
        for edge in pending:
            for step, left, right in self._branches[edge]:
                if step == NONE:
                    labels.add(left)
                else:
                    pending += {left, right} - seen
                    seen.update((left, right))
        return labels

    def _wordless_edges(self) -> set[int]:
        parents = defaultdict(list)
        worded = []
        for edge, step, left, right in self.ways:
            if step != NONE:
                parents[left].append(edge)
                parents[right].append(edge)
            elif right != NONE:
                worded.append(edge)
        wordless = set(range(self.size))
        for edge in worded:
            if edge in wordless:
                wordless.remove(edge)
                worded += parents[edge]
        return wordless


def _numbered(postorder: Iterable[Branch]) -> list[Branch]:
    branches: list[Branch] = []
    finished: list[int] = []
    for step, left, right in postorder:
        if step != NONE:
            right = NONE if right == NONE else finished.pop()
            left = finished.pop()
        finished.append(len(branches))
        branches.append((step, left, right))
    return branches
