"""The exact conversion's constraints and types, moved into the geometry of standard signs."""

from collections.abc import Iterable, Iterator
from collections.abc import Mapping as Table
from dataclasses import replace

from rental.convert.constraints import SIDES, Constraints, paths_of
from rental.convert.rules import SIGN_TYPES
from rental.convert.signs import Part, node_feature, slot_feature
from rental.convert.types import Usage, extract_types
from rental.features.structures import TOP, FeatureStructure
from rental.features.types import TypeDefinition
from rental.features.values import Value
from rental.ltag.solving import Sides, TreeFeatures
from rental.ltag.templates import Constraint
from rental.standard.bundles import frozen, sort_nodes, unreserved
from rental.standard.context import Context
from rental.standard.entries import category
from rental.standard.mapping import Mapping
from rental.standard.schemata import ARGUMENT, MAXIMA, SYNSEM, TYPES
from rental.standard.trees import OWN_WORD


class StandardConstraints(Table[str, FeatureStructure]):
    """Grows with the exact constraints, as words are looked up."""

    def __init__(self, exact: Constraints, context: Context) -> None:
        self._exact, self._context = exact, context

    def __iter__(self) -> Iterator[str]:
        return iter(self._exact.structures)

    def __len__(self) -> int:
        return len(self._exact.structures)

    def __contains__(self, name: object) -> bool:
        return name in self._exact.structures

    def __getitem__(self, name: str) -> FeatureStructure:
        if name not in self._exact.sources:
            return _of_lemmas(self._exact.structures[name])
        equations, slot = self._exact.sources[name]
        features = TreeFeatures()
        features.add_all(equations)
        found = sort_nodes(features.named.values(), self._context.mapping, self._context.features)
        bundles = dict(zip(features.named, found, strict=True))
        nodes = Part("*nodes*")
        for path in sorted(paths_of(equations), key=lambda p: (p.node or "", p.side)):
            feature = node_feature(path.node) if path.node else slot_feature(slot or "")
            own = bundles[path.node][path.side == "b"]
            whole = features.named[path.node][path.side == "b"].find()
            said = {name: bundle for name, bundle in own.items() if bundle.arcs or not whole.arcs}
            nodes.arcs.setdefault(feature, Part("node")).arcs[SIDES[path.side]] = Part(SYNSEM, said)
        return frozen(Part("sign", {"NODES": nodes}))


def _of_lemmas(exact: FeatureStructure) -> FeatureStructure:
    """Only what a co-anchor says of itself stands elsewhere in an exact sign: under SYM."""
    if exact.features[0] != "SYM":
        return exact
    return FeatureStructure(
        ("sign", "*nodes*", *exact.types[1:]),
        (0, *(source + 1 for source in exact.sources)),
        ("NODES", OWN_WORD, *exact.features[1:]),
        (1, *(target + 1 for target in exact.targets)),
    )


def roots(
    categories: Iterable[str], start: tuple[Constraint, ...], context: Context
) -> Iterator[tuple[str, FeatureStructure]]:
    """For each category, a finished sign that meets the start equations."""
    for label in categories:
        features, top = TreeFeatures(), Value()
        features.named[None] = Sides(top, Value())
        if features.add_all(start):
            (bundles,) = sort_nodes([Sides(top, top)], context.mapping, context.features)
            arcs, level = category(context.mapping, (label,), bundles.top)
            synsem = Part(ARGUMENT, {**arcs, "MAX": Part(MAXIMA[level])})
            yield label, frozen(Part("sign", {"SYNSEM": synsem}))


def standard_types(
    usages: Iterable[Usage],
    labels: Iterable[frozenset[str]],
    nodes: Iterable[str],
    mapping: Mapping,
) -> dict[str, TypeDefinition]:
    heads = {frozenset(mapping.place(label)[0].head for label in each) for each in labels}
    extracted = extract_types(map(_unreserved, usages), heads, [*nodes, OWN_WORD])
    types = dict(TYPES)
    for name, definition in extracted.items():
        if name in TYPES and definition != SIGN_TYPES.get(name):
            # An atom may have the name of a type without subtypes, which then serves as both.
            parents = tuple(sorted({*definition.parents, *TYPES[name].parents} - {TOP})) or (TOP,)
            features = {**TYPES[name].features, **definition.features}
            types[name] = replace(TYPES[name], parents=parents, features=features)
        elif name not in SIGN_TYPES:
            types[name] = definition
    if "*features*structure" in types:
        types["*cat*"] = TypeDefinition(("*features*structure",))
    return types


def _unreserved(usage: Usage) -> Usage:
    return Usage(
        frozenset((unreserved(outer), unreserved(inner)) for outer, inner in usage.nesting),
        frozenset((unreserved(one), unreserved(other)) for one, other in usage.sharing),
        frozenset((unreserved(feature), atoms) for feature, atoms in usage.atoms),
    )
