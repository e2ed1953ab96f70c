"""Features and values that are at odds with how the rest of the grammar uses them."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from itertools import zip_longest
from typing import Any

from rental.errors import Place, Problem
from rental.features.equations import Equation, Path
from rental.ltag.lint.survey import Survey

Features = tuple[str, ...]
Uses = Mapping[str, list[Place]]

SHORTEST_NAME = 3
"""Shorter names, such as + and -, are all one slip apart."""

MOST_COPIES = 3
COPIED_RARITY = 20
"""A slip may have been copied to a few trees, if the right name is this much more common."""


class _Usage:
    """Where each path, feature and value is written."""

    def __init__(self, owner: Place | None = None, equations: Iterable[Equation] = ()) -> None:
        self.paths: dict[str, list[Place]] = defaultdict(list)
        self.features: dict[str, list[Place]] = defaultdict(list)
        self.structures: dict[Features, list[Place]] = defaultdict(list)
        self.atoms: dict[Features, list[tuple[frozenset[str], Place]]] = defaultdict(list)
        self.links: list[tuple[Features, Features, Place]] = []
        for equation in equations:
            left, right = equation.left, equation.right
            if left is None or owner is None:
                continue
            node = left.node if owner.kind == "tree" else None
            place = Place(owner.kind, owner.name, equation.line, node)
            self._add_path(left.features, place)
            if isinstance(right, frozenset):
                self.atoms[left.features].append((right, place))
            elif isinstance(right, Path):
                self._add_path(right.features, place)
                if right.features != left.features:
                    self.links.append((left.features, right.features, place))

    def include(self, other: "_Usage") -> None:
        _extend(self.paths, other.paths)
        _extend(self.features, other.features)
        _extend(self.structures, other.structures)
        _extend(self.atoms, other.atoms)
        self.links += other.links

    def values(self, paths: list[Features]) -> Uses:
        values: dict[str, list[Place]] = defaultdict(list)
        for path in paths:
            for atoms, place in self.atoms.get(path, ()):
                for atom in sorted(atoms):
                    values[atom].append(place)
        return values

    def _add_path(self, features: Features, place: Place) -> None:
        self.paths[" ".join(features)].append(place)
        for length, feature in enumerate(features):
            self.features[feature].append(place)
            self.structures[features[:length]].append(place)


def _extend(uses: Mapping[Any, list[Any]], more: Mapping[Any, list[Any]]) -> None:
    for key, own in more.items():
        uses[key].extend(own)


def name_problems(survey: Survey) -> Iterator[Problem]:
    usage = _Usage()
    for owner, equations in survey.equations.items():
        usage.include(survey.recall(owner, _Usage, owner, equations))
    yield from _atoms_and_structures(usage)
    yield from _typos("feature-typo", "the feature {}", usage.features, _is_slip)
    yield from _typos("feature-typo", "the path <{}>", usage.paths, _lacks_start)
    groups = [usage.values(linked) for linked in _linked_paths(usage)]
    counts = Counter(value for values in groups for value in values)
    known = {value for value, count in counts.items() if count > 1}
    for values in groups:
        yield from _typos("value-typo", "the value {}", values, _is_slip_or_short, known)


def _atoms_and_structures(usage: _Usage) -> Iterator[Problem]:
    def report(message: str, place: Place) -> Problem:
        return Problem("warning", "atom-and-structure", message, place)

    def is_atom(path: Features) -> bool:
        return len(usage.atoms.get(path, ())) > len(usage.structures.get(path, ()))

    for path, uses in usage.atoms.items():
        as_atom, as_structure = [place for _, place in uses], usage.structures.get(path)
        if as_structure and is_atom(path):
            message = f"{_written(path)} has features here, but is an atom in {as_atom[0]}"
            yield from (report(message, place) for place in as_structure)
        elif as_structure:
            message = f"{_written(path)} is an atom here, but has features in {as_structure[0]}"
            yield from (report(message, place) for place in as_atom)
    for left, right, place in usage.links:
        for atom, other in ((left, right), (right, left)):
            if is_atom(atom) and other in usage.structures and not is_atom(other):
                message = (
                    f"{_written(atom)}, elsewhere an atom, is equated with {_written(other)},"
                    " elsewhere a structure"
                )
                yield report(message, place)


def _written(path: Features) -> str:
    return f"<{' '.join(path)}>"


def _linked_paths(usage: _Usage) -> list[list[Features]]:
    """The paths in groups that share values, as `<case>` and `<assign-case>` may."""
    groups = {path: frozenset([path]) for path in usage.atoms}
    for left, right, _ in usage.links:
        merged = groups.get(left, frozenset([left])) | groups.get(right, frozenset([right]))
        groups.update(dict.fromkeys(merged, merged))
    return sorted(map(sorted, set(groups.values())))


def _typos(
    code: str,
    wording: str,
    uses: Uses,
    resembles: Callable[[str, str], bool],
    known: Collection[str] = (),
) -> Iterator[Problem]:
    """Rare names that resemble a commoner one. The `known` ones are in use elsewhere too."""
    for name, places in uses.items():
        owners = _owners(places)
        if owners > MOST_COPIES:
            continue
        alone = owners == 1 and name not in known
        least = len(places) + 1 if alone else len(places) * COPIED_RARITY
        likely = [other for other in uses if len(uses[other]) >= least and resembles(name, other)]
        if likely:
            meant = max(likely, key=lambda other: len(uses[other]))
            message = (
                f"{wording.format(name)} is rare; {wording.format(meant)},"
                f" written {len(uses[meant]):,} times, may be meant"
            )
            yield from (Problem("warning", code, message, place) for place in places)


def _owners(places: list[Place]) -> int:
    """How many trees or templates have these places, counted to just past `MOST_COPIES`."""
    owners = set()
    for place in places:
        owners.add((place.kind, place.name))
        if len(owners) > MOST_COPIES:
            break
    return len(owners)


def _is_slip(written: str, meant: str) -> bool:
    """Whether two names differ in case, or by one letter added, dropped, changed or moved on."""
    written, meant = written.casefold(), meant.casefold()
    if written == meant:
        return True
    if max(len(written), len(meant)) < SHORTEST_NAME:
        return False
    same = next(n for n, (one, other) in enumerate(zip_longest(written, meant)) if one != other)
    first, second = written[same:], meant[same:]
    if first[:1].isdigit() or second[:1].isdigit():
        return False  # 1sg and 2sg, or arg and arg2, are told apart on purpose.
    swapped = first[1::-1] + first[2:]
    return first[1:] in (second, second[1:]) or second in (swapped, second[:1] + first)


def _is_slip_or_short(written: str, meant: str) -> bool:
    """`sing` and `singular` are likely to be one value."""
    short, long = sorted((written, meant), key=len)
    return _is_slip(written, meant) or (len(short) > 1 and long.startswith(short))


def _lacks_start(written: str, meant: str) -> bool:
    """`<num>` for `<agr num>`."""
    return meant.endswith(f" {written}")
