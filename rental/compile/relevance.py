"""Which values of the trees can ever take part in a clash. Only those need equations.

Wherever a tree meets others it has a port. Each place in a port tells the opposite ports which
types may come from its side, whether they are the tree's own or are passed on from another port.
A place matters if what it sends can clash with what it receives.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, combinations

from rental.compile.graphs import Graph, Path
from rental.compile.hierarchy import Hierarchy
from rental.compile.signs import TOO_LARGE
from rental.errors import RentalError
from rental.features.equations import MAX_PATH_LENGTH, Side
from rental.features.structures import REST, TOP
from rental.progress import Progress

MAX_PLACES = 1_000_000
MAX_VISITS = 3_000_000
MAX_REPEATS = 4
"""Of one feature in a path. Beyond it, a recursive type would be unfolded without end."""

Location = tuple[int, Side]
"""A node of a tree by its number, and its top or bottom."""


@dataclass(eq=False, slots=True)
class Port:
    """The sign at a `location`, as far as it `shows` its paths, and the channels that it is on."""

    location: Location
    node: int
    sends: Sequence[Hashable]
    receives: Sequence[Hashable]
    shows: Callable[[Path], bool] = lambda _: True


Place = tuple[Port, Path]


@dataclass(eq=False)
class Interface:
    """A graph with its ports. `mark` finds the places that matter, and the nodes whose types do.

    If it `is_whole`, all places were kept unseen, and others may speak of features that it lacks.
    """

    graph: Graph
    ports: list[Port]
    needed: list[Place] = field(default_factory=list)
    typed: set[int] = field(default_factory=set)
    is_whole: bool = False

    def places(self) -> dict[int, list[Place]]:
        found: dict[int, list[Place]] = defaultdict(list)
        pending: list[tuple[Port, Path, int]] = [(port, (), port.node) for port in self.ports]
        for port, path, node in pending:
            if len(pending) > MAX_PLACES or len(path) >= MAX_PATH_LENGTH:
                raise _too_large()
            if port.shows(path):
                found[node].append((port, path))
                pending += ((port, (*path, f), child) for f, child in self.graph.arcs[node].items())
        return found


def _too_large() -> RentalError:
    return RentalError(f"the trees' features are too many, or nested too deeply; {TOO_LARGE}")


def _is_too_deep(path: Path) -> bool:
    is_recursive = path[-1] != REST and path.count(path[-1]) > MAX_REPEATS
    return is_recursive or len(path) >= MAX_PATH_LENGTH


class TooManyPlaces(Exception):
    """Values are passed on ever deeper or too widely, so every value is kept."""


def mark(
    interfaces: Sequence[Interface], hierarchy: Hierarchy, progress: Progress
) -> set[tuple[str, str]]:
    """Returns the pairs of types that can meet while neither subsumes the other."""
    flow = _Flow(hierarchy)
    places, room = {}, MAX_PLACES
    for each in interfaces:
        places[each] = each.places()
        if (room := room - sum(map(len, places[each].values()))) < 0:
            raise _too_large()
    given = {each: {node: [*alike] for node, alike in own.items()} for each, own in places.items()}
    try:
        flow.run(places, progress)
    except TooManyPlaces:
        for each, own in given.items():
            _keep_all(each, own, hierarchy)
        return _all_crossings(given, hierarchy)
    for each, own in places.items():
        flow.judge(each, own)
    return flow.crossings


def _keep_all(interface: Interface, places: dict[int, list[Place]], hierarchy: Hierarchy) -> None:
    interface.is_whole = True
    for node, own in places.items():
        interface.needed += own
        if any(_informs(hierarchy, interface.graph.types[node], path) for _, path in own):
            interface.typed.add(node)


def _all_crossings(
    places: dict[Interface, dict[int, list[Place]]], hierarchy: Hierarchy
) -> set[tuple[str, str]]:
    """Without the flow, any two types of one feature may meet."""
    types: dict[Path, set[str]] = defaultdict(set)
    for each, own in places.items():
        for node, alike in own.items():
            for _, path in alike if not hierarchy.is_leaf(each.graph.types[node]) else ():
                types[path[-1:]].add(each.graph.types[node])
    pairs = (pair for own in types.values() for pair in combinations(own, 2))
    return {pair for pair in pairs if hierarchy.meet(*pair) not in (None, *pair)}


def _informs(hierarchy: Hierarchy, type_name: str, path: Path) -> bool:
    return not hierarchy.subsumes(type_name, hierarchy.values[path[-1]] if path else TOP)


class _Flow:
    def __init__(self, hierarchy: Hierarchy) -> None:
        self._hierarchy = hierarchy
        self._types: dict[tuple[Hashable, Path], set[str]] = defaultdict(set)
        self._features: dict[tuple[Hashable, Path], set[str]] = defaultdict(set)
        self._changed: set[Hashable] = set()
        self._room, self._visits = MAX_PLACES, 0
        self.crossings: set[tuple[str, str]] = set()

    def run(self, places: dict[Interface, dict[int, list[Place]]], progress: Progress) -> None:
        for each, own in places.items():
            for node, alike in own.items():
                for place in alike:
                    self._send(place, {each.graph.types[node]})
        while changed := self._changed:
            self._changed = set()
            for done, (each, own) in enumerate(places.items()):
                progress("Finding the features that matter", done, len(places))
                if any(not changed.isdisjoint(port.receives) for port in each.ports):
                    self._pass_on(each.graph, own)

    def judge(self, interface: Interface, places: dict[int, list[Place]]) -> None:
        meet = self._hierarchy.meet
        for node, alike in places.items():
            own, received = interface.graph.types[node], [self._received(p) for p in alike]
            if not any(received):
                continue
            for place, incoming, outgoing in zip(
                alike, received, self._outgoing(own, received), strict=True
            ):
                meets = [(one, other, meet(one, other)) for one in incoming for other in outgoing]
                self.crossings.update(m[:2] for m in meets if m[2] and m[2] not in m[:2])
                if any(m[2] is None for m in meets):
                    interface.needed.append(place)
            if any(meet(own, other) is None for other in self._together(received)):
                interface.typed.add(node)

    def _pass_on(self, graph: Graph, places: dict[int, list[Place]]) -> None:
        shared = [node for node, alike in places.items() if len(alike) > 1]
        for node in shared:
            alike = places[node]
            self._visits += len(alike)
            if self._visits > MAX_VISITS:
                raise TooManyPlaces
            shared += self._unfold(graph, node, places)
            received = [self._received(place) for place in alike]
            if any(received):
                for place, types in zip(
                    alike, self._outgoing(graph.types[node], received), strict=True
                ):
                    self._send(place, types)

    def _unfold(self, graph: Graph, node: int, places: dict[int, list[Place]]) -> Iterator[int]:
        """Gives a shared value the features that others speak of, so as to pass them on."""
        hierarchy = self._hierarchy
        heard = (
            self._features.get((channel, path), ())
            for port, path in places[node]
            for channel in port.receives
        )
        for feature in sorted(set[str]().union(*heard) - graph.arcs[node].keys()):
            if hierarchy.meet(graph.types[node], hierarchy.introducers[feature]):
                longer = ((port, (*path, feature)) for port, path in places[node])
                shown = [(port, path) for port, path in longer if port.shows(path)]
                self._room -= len(shown)
                if self._room < 0 or any(_is_too_deep(path) for _, path in shown):
                    raise TooManyPlaces
                graph.arcs[node][feature] = child = graph.add(hierarchy.values[feature])
                places[child] = shown
                yield child

    def _send(self, place: Place, types: set[str]) -> None:
        port, path = place
        types = {each for each in types if _informs(self._hierarchy, each, path)}
        for channel in port.sends if types else ():
            if not types <= (known := self._types[channel, path]):
                for depth in range(0 if known else len(path)):
                    self._features[channel, path[:depth]].add(path[depth])
                known |= types
                self._changed.add(channel)

    def _received(self, place: Place) -> set[str]:
        port, path = place
        return set[str]().union(*(self._types.get((each, path), ()) for each in port.receives))

    def _outgoing(self, own: str, received: list[set[str]]) -> list[set[str]]:
        """For each place of a value, what the value and its other places can make of it."""
        if self._hierarchy.is_leaf(own):
            return [{own}] * len(received)
        meet = self._hierarchy.meet
        fitting = [{each for each in types if meet(own, each)} for types in received]
        # A value may have many places, so what those before and after one give is built up once.
        before, after = (
            list(accumulate(each, lambda *both: self._together(both), initial={own}))
            for each in (fitting, fitting[::-1])
        )
        return [self._together(both) for both in zip(before[:-1], after[-2::-1], strict=True)]

    def _together(self, sources: Iterable[set[str]]) -> set[str]:
        """The types that result if each source gives one of its own, or none."""
        meet, found = self._hierarchy.meet, set[str]()
        for types in sources:
            meets = {meet(one, other) for one in found for other in types}
            found.update(types, filter(None, meets))
        return found
