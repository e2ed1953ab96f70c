"""A snapshot's rows put together as the library's model, and kept warm from job to job."""

import gc
from collections import OrderedDict, defaultdict
from dataclasses import replace
from typing import Any, NamedTuple

from rental.ltag.grammar import Grammar
from rental.words.morphology import Morphology
from rental.workbench import Workbench
from rental_server.grammars.snapshots import Snapshot, in_parts
from rental_server.grammars.values import KINDS, Settings, decode
from rental_server.jobs.running import Attempt

WARM_GRAMMARS = 3


class Row(NamedTuple):
    position: int
    id: int
    parent: int | None
    value: Any


class Loaded:
    """One grammar in memory. Moving it to another snapshot reads only the rows that differ.

    What is unchanged stays the same object, which is what lets the workbench keep its caches.
    """

    def __init__(self, at: Snapshot) -> None:
        self.at = at
        self.model = Grammar()
        self._rows: dict[str, dict[int, Row]] = {kind: {} for kind in KINDS}
        self._workbench: Workbench | None = None
        self._is_workbench_current = False
        for kind, row in _read(at.rows()):
            self._rows[kind][row.id] = row
        self._assemble(set(KINDS))

    @property
    def workbench(self) -> Workbench:
        if self._workbench is None or not self._is_workbench_current:
            self._workbench = Workbench(self.model, like=self._workbench)
            self._is_workbench_current = True
        return self._workbench

    def move_to(self, at: Snapshot) -> None:
        suspects = at.rows_unlike(self.at)
        fresh = {
            (kind, row.id): row
            for part in in_parts(suspects)
            for kind, row in _read(at.rows().filter(row__in=part))
        }
        changed = set()
        for kind, rows in self._rows.items():
            for number in suspects:
                if (row := fresh.get((kind, number))) != rows.get(number):
                    changed.add(kind)
                    if row:
                        rows[number] = row
                    else:
                        del rows[number]
        self.at = at
        if changed:
            self._assemble(changed)

    def ordered(self, kind: str) -> list[Row]:
        return sorted(self._rows[kind].values())

    def _values(self, kind: str) -> tuple[Any, ...]:
        return tuple(row.value for row in self.ordered(kind))

    def _assemble(self, changed: set[str]) -> None:
        old = self.model
        settings: Settings = self._values("settings")[0]
        forms = old.morphology.forms
        if "form" in changed:
            forms = {each.form: each.analyses for each in self._values("form")}
        morphology = Morphology(forms, dict(settings.categories), dict(settings.expansions))
        families = old.families
        if changed & {"tree", "family"}:
            trees = defaultdict(list)
            for row in self.ordered("tree"):
                trees[row.parent].append(row.value)
            rows = self.ordered("family")
            families = tuple(replace(row.value, trees=tuple(trees[row.id])) for row in rows)
        self.model = Grammar(
            title=settings.title,
            families=families,
            templates=self._values("template") if "template" in changed else old.templates,
            lexicon=self._values("entry") if "entry" in changed else old.lexicon,
            defaults=self._values("default") if "default" in changed else old.defaults,
            morphology=old.morphology if _is_same(morphology, old.morphology) else morphology,
            axiom=settings.axiom,
            start_equations=settings.start_equations,
            unknown_category=settings.unknown_category,
            use_anchorless_trees=settings.use_anchorless_trees,
            comment=settings.comment,
            extras=settings.extras,
        )
        self._is_workbench_current = False


def _is_same(new: Morphology, old: Morphology) -> bool:
    tables = [[*each.categories.items(), None, *each.expansions.items()] for each in (new, old)]
    return new.forms is old.forms and tables[0] == tables[1]


def _read(versions: Any) -> list[tuple[str, Row]]:
    columns = versions.values_list("kind", "position", "row", "parent", "content")
    return [
        (kind, Row(position, row, parent, decode(kind, content)))
        for kind, position, row, parent, content in columns.iterator(5000)
    ]


_warm: OrderedDict[int, Loaded] = OrderedDict()


def load(attempt: Attempt, argument: str = "at") -> Loaded:
    """The grammar at the snapshot that a job's argument names."""
    at = Snapshot(**attempt.arguments[argument])
    # Out of the cache while it moves, so that a failure cannot leave it half moved.
    if loaded := _warm.pop(at.grammar, None):
        loaded.move_to(at)
    else:
        attempt.progress("Loading the grammar", 0, 0)
        while len(_warm) >= WARM_GRAMMARS:
            _warm.popitem(last=False)
        loaded = _load_for_keeping(at)
    _warm[at.grammar] = loaded
    return loaded


def _load_for_keeping(at: Snapshot) -> Loaded:
    """Out of the collector's sight: walking all of XTAG takes it longer than a preview may."""
    gc.unfreeze()
    gc.collect()
    loaded = Loaded(at)
    gc.freeze()
    return loaded
