"""Derivations and their conflicts as the user gets them."""

from collections.abc import Iterable, Sequence
from typing import Literal

from rental.errors import Place
from rental.features.equations import Path, format_atoms
from rental.ltag.explain.clashes import Applied, Conflict
from rental.ltag.explain.results import Citation, Clash, ClashValue, FailedAnalysis, TreeUse
from rental.ltag.explain.smallest import Built
from rental.ltag.trees import Address, format_address


def quoted(words: Iterable[str]) -> str:
    return f"“{' '.join(words)}”"


def listed(items: Iterable[str]) -> str:
    *others, last = items
    return f"{', '.join(others)} and {last}" if others else last


class Wording:
    """Speaks of one derivation."""

    def __init__(self, root: Built, tokens: Sequence[str]) -> None:
        self._root, self._tokens = root, tokens
        self._numbers = {use: number for number, use in enumerate(root.walk())}
        self._hosts = {child: (use, at) for use in root.walk() for at, child in use.attachments}

    def analysis(self, conflicts: list[Conflict]) -> FailedAnalysis:
        clashes = [self._clash(conflict) for conflict in conflicts]
        return FailedAnalysis(str(self._root.derivation()), self.tree_use(self._root), clashes)

    def tree_use(self, use: Built, at: Address | None = None) -> TreeUse:
        operation: Literal["root", "substitution", "adjunction"] = "root"
        if at is not None:
            operation = "adjunction" if use.tree.is_auxiliary else "substitution"
        return TreeUse(
            use=self._numbers[use],
            tree=use.tree.name,
            words=self._words(use),
            positions=[position for _, position in use.words],
            operation=operation,
            address=None if at is None else format_address(at),
            children=[self.tree_use(child, address) for address, child in use.attachments],
        )

    def named(self, use: Built) -> str:
        """A tree with its words."""
        return f"{use.tree.name} ({quoted(self._words(use))})" if use.words else use.tree.name

    def _words(self, use: Built) -> list[str]:
        return [self._tokens[position - 1] for _, position in use.words]

    def _clash(self, conflict: Conflict) -> Clash:
        values = [
            ClashValue(
                format_atoms(each.atoms)
                if each.atoms and each is not conflict.structure
                else "a structure",
                self._cite(each),
            )
            for each in conflict.values
        ]
        # Linked features can differ in name. That of the argument is the one being checked.
        atoms = [each for each in conflict.values if each is not conflict.structure]
        checked = max(atoms or conflict.values, key=self._depth_as_argument)
        feature = " ".join(checked.ends[0].features)
        names = [
            " ".join(each.ends[0].features) if each in atoms else feature
            for each in conflict.values
        ]
        first, *others = (
            (f"<{name}> is " if n == 0 or name != names[0] else "")
            + f"{values[n].value} {self._where(conflict.values[n])}"
            for n, name in enumerate(names)
        )
        message = f"{first} but {listed(others)}" if others else f"{first} and also an atom"
        return Clash(
            feature=feature,
            values=values,
            links=[self._cite(each) for each in conflict.links],
            remove=self._cite(conflict.remove),
            with_start=conflict.with_start,
            message=message + self._meeting(conflict),
        )

    def _where(self, applied: Applied) -> str:
        if applied.use is None:
            return "in the start equations"
        if applied.fact.asked is None:
            return f"on {self._node(applied)} of {self.named(applied.use)}"
        _, asker = self._origin(applied)
        return f"in {asker} ({self._node(applied)} of {applied.use.tree.name})"

    def _depth_as_argument(self, applied: Applied) -> int:
        return (
            0
            if applied.use is None or applied.use.tree.is_auxiliary
            else len(self._line(applied.use))
        )

    def _line(self, use: Built | None) -> list[Built]:
        """The uses from the root down to this one."""
        if use is None:
            return []
        return [*self._line(self._hosts[use][0]), use] if use in self._hosts else [use]

    def _meeting(self, conflict: Conflict) -> str:
        if conflict.with_start:
            by_link = all(each.use for each in conflict.values)
            return "; the start equations make them meet" if by_link else ""
        lines = [self._line(each.use) for each in conflict.values]
        common = sum(len(set(level)) == 1 for level in zip(*lines, strict=False))
        use = lines[0][common - 1]
        if sites := sorted({self._hosts[line[common]][1] for line in lines if line[common:]}):
            nodes = listed(use.tree.root.at(at).name for at in sites)
            return f"; they meet through {nodes} of {use.tree.name}"
        sides = {
            (self._node(each, path), path.side)
            for each in conflict.values + conflict.links
            for path in (each.fact.constraint.left, each.fact.constraint.right)
            if each.use is use and isinstance(path, Path)
        }
        attached = dict(use.attachments)
        for address, node in use.tree.root.walk():
            if {(node.name, "t"), (node.name, "b")} <= sides and address not in attached:
                return f"; nothing adjoins at {node.name}, so its top and bottom must unify"
        return ""

    def _node(self, applied: Applied, path: Path | None = None) -> str:
        if applied.use is None:
            return self._root.tree.root.name
        path = path or applied.fact.constraint.left
        return path.node or applied.use.tree.root.at(applied.fact.at).name

    def _cite(self, applied: Applied) -> Citation:
        use, (place, equation) = applied.use or self._root, applied.fact.written
        origin, asker = self._origin(applied)
        if place.kind == "template":
            through = (
                "" if applied.fact.asked in (None, place.name) else f" through {applied.fact.asked}"
            )
            source = f"template {place.name}, from {asker}{through}"
        elif place.kind == "start":
            source = f"the start equations, line {place.line}"
        else:
            source = f"{self.named(use)}, line {place.line}"
        return Citation(
            equation=str(equation),
            place=place,
            use=self._numbers[use],
            tree=use.tree.name,
            node=self._node(applied),
            origin=origin,
            template=applied.fact.asked,
            description=f"{equation} in {source}",
        )

    def _origin(self, applied: Applied) -> tuple[Place | None, str]:
        """What asked for a fact's template, and that in words."""
        use, fact = applied.use, applied.fact
        if use is None or fact.asked is None:
            return None, "the start equations"
        if fact.by_entry and (selection := use.choice.selection):
            kind = "entry" if selection.reason == "entry" else "default"
            word = "the unknown word " if selection.reason == "unknown" else ""
            return selection.place, f"the {kind} for {word}{quoted([selection.entry.index])}"
        form = self._tokens[dict(use.words)[fact.at] - 1]
        return Place("form", form), f"the form {quoted([form])}"
