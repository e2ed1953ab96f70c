"""The difference of two feature structures, as one matrix with its changed values marked."""

from collections import Counter
from collections.abc import Collection, Iterator
from difflib import SequenceMatcher
from itertools import zip_longest

from rental.features.structures import NULL, FeatureStructure
from rental.views.matrices import Outline, feature_order, without_empty_brackets
from rental.views.shapes import Avm, AvmFeature, Change

_ITEM, _TAIL = 0, 1
_Arc = tuple[str | int, int | None, int | None]
"""A feature, an item or a tail, with its old and its new value."""


def matrix_diff(
    before: FeatureStructure, after: FeatureStructure, ignored: Collection[str] = ()
) -> Avm:
    """The new matrix, with what was removed put back. `ignored` features never count."""
    return _Diff(Outline(before), Outline(after), ignored).drawn(0, 0)


class _Diff:
    """Walks both graphs in step. A node that meets two others has changed what it shares."""

    def __init__(self, old: Outline, new: Outline, ignored: Collection[str]) -> None:
        self._old, self._new, self._ignored = old, new, ignored
        self._tags: dict[tuple[bool, int], int] = {}
        self._drawn: set[tuple[bool, int]] = set()
        meetings = Counter([(0, 0)])
        pending = [(0, 0)]
        for pair in pending:
            for _, one, other in self._arcs(*pair):
                if one is not None and other is not None:
                    meetings[one, other] += 1
                    if meetings[one, other] == 1:
                        pending.append((one, other))
        # A node stays itself where it is met most often; its other places are what changed.
        self._was: dict[int, int] = {}
        self._became: dict[int, int] = {}
        for (one, other), _ in meetings.most_common():
            self._was.setdefault(other, one)
            self._became.setdefault(one, other)

    def drawn(self, old: int | None, new: int | None, inherited: Change | None = None) -> Avm:
        if new is None:
            assert old is not None
            return self._removed(old, inherited)
        avm = self._content(self._was.get(new, old), new)
        if old is None:
            avm.change = None if inherited else "added"
        elif self._old.sort(old) != self._new.sort(new):
            avm.change, avm.before = "changed", self._described(old)
        elif self._was[new] != old:
            avm.change, avm.before = "changed", "not shared here"
        elif self._became[old] != new:
            avm.change, avm.before = "changed", "shared elsewhere"
        avm.has_changes |= avm.change is not None
        return avm

    def _content(self, old: int | None, new: int) -> Avm:
        tag = self._tag(True, new) if new in self._new.shared else None
        if tag and (True, new) in self._drawn:
            # A shared set of atoms is short, and where it is marked the reader needs to see it.
            is_marked = old is None or self._old.atom(old) != self._new.atom(new)
            atom = self._new.atom(new) if is_marked else ""
            return Avm("atom" if atom else "any", atom, tag)
        self._drawn.add((True, new))
        avm = self._new.shell(new)
        avm.tag = tag
        return self._filled(avm, old, new, "added" if old is None else None)

    def _removed(self, old: int, inherited: Change | None) -> Avm:
        shared, survivor = old in self._old.shared, self._became.get(old)
        if shared and survivor is not None and survivor in self._new.shared:
            avm = Avm("any", tag=self._tag(True, survivor))
        elif shared and (False, old) in self._drawn:
            avm = Avm("any", tag=self._tag(False, old))
        else:
            tag = self._tag(False, old) if shared else None
            self._drawn.add((False, old))
            avm = self._filled(self._old.shell(old), old, None, "removed")
            avm.tag = tag
        avm.change = None if inherited == "removed" else "removed"
        avm.has_changes = avm.change is not None
        return avm

    def _filled(self, avm: Avm, old: int | None, new: int | None, whole: Change | None) -> Avm:
        for label, one, other in self._arcs(old, new):
            if isinstance(label, str) and self._says_nothing(one, other):
                continue
            if label in self._ignored and other is not None:
                child = self._new.shell(other)
            else:
                child = self.drawn(one, other, whole)
            avm.has_changes |= child.has_changes
            if isinstance(label, str):
                avm.features.append(AvmFeature(label, child))
            elif label == _ITEM:
                avm.items.append(child)
            else:
                avm.tail = child
        if avm.kind in ("any", "atom") and avm.features:
            avm.kind = "structure"
        return without_empty_brackets(avm)

    def _arcs(self, old: int | None, new: int | None) -> Iterator[_Arc]:
        old_list = None if old is None else self._old.as_list(old)
        new_list = None if new is None else self._new.as_list(new)
        if new_list or (old_list and new is None):
            (olds, old_tail), (news, new_tail) = old_list or ([], None), new_list or ([], None)
            yield from ((_ITEM, one, other) for one, other in self._aligned(olds, news))
            if old_tail is not None or new_tail is not None:
                yield _TAIL, old_tail, new_tail
        elif new is None or not self._new.atom(new) or self._keeps_sort(old, new):
            before = {} if old is None or old_list else self._old.features(old)
            after = {} if new is None else self._new.features(new)
            for name in sorted(before | after, key=feature_order):
                yield name, before.get(name), after.get(name)

    def _keeps_sort(self, old: int | None, new: int) -> bool:
        """A HEAD that loses its last feature is an atom, but still the same HEAD."""
        return old is not None and self._old.sort(old) == self._new.sort(new)

    def _aligned(self, olds: list[int], news: list[int]) -> Iterator[tuple[int | None, int | None]]:
        """So that one new branching does not make all later ones look changed."""
        before = [_look(self._old, item, 2) for item in olds]
        after = [_look(self._new, item, 2) for item in news]
        for _, i, j, k, m in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
            yield from zip_longest(olds[i:j], news[k:m])

    def _says_nothing(self, old: int | None, new: int | None) -> bool:
        return (old is None or self._old.is_blank(old)) and (new is None or self._new.is_blank(new))

    def _described(self, old: int) -> str:
        if sort := self._old.sort(old):
            return "<>" if sort == NULL else sort
        if self._old.shell(old).kind != "any" and not self._old.is_blank(old):
            return f"a {self._old.shell(old).kind}"
        return "shared" if old in self._old.shared else "free"

    def _tag(self, is_new: bool, node: int) -> int:
        return self._tags.setdefault((is_new, node), len(self._tags) + 1)


def _look(outline: Outline, node: int, depth: int) -> object:
    """The atoms near a node, by which an item of a list is recognised."""
    if not depth or not (features := outline.features(node)):
        return outline.atom(node)
    looks = ((name, _look(outline, child, depth - 1)) for name, child in features.items())
    return tuple(pair for pair in looks if pair[1])
