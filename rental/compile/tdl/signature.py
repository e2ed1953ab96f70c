"""From TDL's terms to the library's types and typed feature structures."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import reduce
from typing import Any

from delphin import tdl

from rental.compile.hierarchy import Hierarchy
from rental.compile.tdl.definitions import Definition, firm
from rental.compile.tdl.layout import Layout
from rental.compile.tdl.wrappers import operations, wrappers
from rental.errors import RentalError
from rental.features.structures import (
    CONS,
    FIRST,
    LIST,
    NULL,
    REST,
    STRING,
    TOP,
    FeatureStructure,
    is_string_type,
    string_type,
)
from rental.features.types import BUILT_IN, TypeDefinition, complete
from rental.features.values import Value, is_cyclic, unify
from rental.limits import MAX_NESTING, TOO_NESTED

_SAMPLE = 500
_TYPE = " "
"""Starts the arcs that stand for a value's types while its terms are gathered."""


class Signature:
    """The grammar's types. Those of lists, strings and the top take the library's names."""

    def __init__(
        self, definitions: list[Definition], instances: list[Definition], layout: Layout
    ) -> None:
        self.places = _merged(definitions)
        # Defaults of another persistence outlast parsing, and so take no part in it.
        self._persistence = (layout.setting("*description-persistence*") or ["l"])[0].lower()
        self._features = {
            written.upper(): feature
            for feature, names in {
                FIRST: ("*list-head*", "special-name-attr-first"),
                REST: ("*list-tail*", "special-name-attr-rest"),
            }.items()
            for written in layout.setting(*names)[:1]
        }
        if not self._features:
            self._features = self._cell_features()
        self._ends = [
            (layout.setting(f"*diff-list-{end}*", f"special-name-attr-{end}") or [end])[0].upper()
            for end in ("list", "last")
        ]
        self._names = self._special_names(layout, instances)
        self.places = {self.name(key): each for key, each in self.places.items()}
        self.places.pop(TOP, None)
        self._declared = BUILT_IN.keys() | self.places.keys()
        types = BUILT_IN | {name: TypeDefinition(self._parents(name)) for name in self.places}
        try:
            self.hierarchy = Hierarchy(complete(types))
        except RentalError as error:
            raise self.placed(error) from None
        self.types = {name: TypeDefinition(each) for name, each in self.hierarchy.parents.items()}
        self._introduce()
        for name, definition in self.places.items():
            if (constraint := self.structure(definition, name)).features:
                self.types[name] = replace(self.types[name], constraint=constraint)
        self.hierarchy.operations += operations(self.hierarchy, self.types)
        self.hierarchy.wrappers += wrappers(
            self.hierarchy, self.types, self._ends, map(self.structure, instances[:_SAMPLE])
        )

    def name(self, written: str) -> str:
        key = written.lower()
        return self._names.get(key) or (
            f"{key}'" if key in BUILT_IN and key in self._taken else key
        )

    def feature(self, written: str) -> str:
        return self._features.get(written, written)

    def placed(self, error: RentalError) -> RentalError:
        """An error of the library's about a type, with the place of that type's definition."""
        for word in str(error).split()[1:]:
            if (name := word.removesuffix(":")) in self.places and str(error).startswith("type "):
                cause = str(error).partition(": ")[2]
                return self.places[name].error(
                    cause.replace(
                        "is inconsistent", "contradicts those of its supertypes or values"
                    )
                )
        looping = str(error).rpartition(" ")[2]
        return self.places[looping].error(str(error)) if looping in self.places else error

    def structure(
        self, definition: Definition, defined: str | None = None, defaults: bool = False
    ) -> FeatureStructure:
        """What a definition says. The root of a type's constraint has the `defined` type."""
        root = self._gathered(definition, self._persistence if defaults else None)
        values, paths = [root], {root: ""}
        numbers, types, arcs = {root: 0}, [], []
        for value in values:
            written = [name[1:] for name in value.arcs if name.startswith(_TYPE)]
            is_defined = defined and value is root
            types.append(defined if is_defined else self._meet(definition, written, paths[value]))
            for feature, child in value.arcs.items():
                if feature.startswith(_TYPE):
                    continue
                if feature not in self.hierarchy.introducers:
                    raise definition.error(f"no type introduces the feature {feature}")
                if (child := child.find()) not in numbers:
                    numbers[child] = len(values)
                    paths[child] = f"{paths[value]}.{feature}".lstrip(".")
                    values.append(child)
                    if paths[child].count(".") >= 2 * MAX_NESTING:
                        raise definition.error(TOO_NESTED)
                arcs.append((numbers[value], feature, numbers[child]))
        sources, features, targets = zip(*arcs, strict=True) if arcs else ((), (), ())
        return FeatureStructure(tuple(each or TOP for each in types), sources, features, targets)

    def _meet(self, definition: Definition, types: list[str], path: str) -> str:
        for name in types:
            if name not in self._declared and not is_string_type(name):
                raise definition.error(f"the type {name} is not defined")
        meet = reduce(lambda m, name: (m and self.hierarchy.meet(m, name)) or "", types, TOP)
        if not meet:
            cause = f"{' and '.join(types)} have no common subtype"
            raise definition.error(f"at {path}, {cause}" if path else cause)
        return meet

    def _gathered(self, definition: Definition, persistence: str | None = None) -> Value:
        root, tags = Value(), defaultdict[object, Value](Value)
        pending: list[tuple[Value, Any]] = [(root, t) for t in firm(definition.terms, persistence)]

        def at(value: Value, *features: str) -> Value:
            return value.at(features) or value

        for value, term in pending:
            if isinstance(term, tdl.Conjunction):
                pending += ((value, each) for each in firm(term.terms, persistence))
            elif isinstance(term, tdl.Coreference):
                unify(value, tags[str(term).lower() or term])
            elif isinstance(term, tdl.DiffList):
                cell = at(value, self._ends[0])
                for item in term.values():
                    pending.append((at(cell, FIRST), item))
                    cell = at(cell, REST)
                unify(cell, at(value, self._ends[1]))
            elif isinstance(term, tdl.AVM):
                is_list = isinstance(term, tdl.ConsList)
                if is_list and not term.features():
                    at(value, _TYPE + (NULL if term.terminated else LIST))
                for feature, child in _arcs(term):
                    pending.append((at(value, self.feature(feature)), child))
            elif term is None:
                at(value, _TYPE + NULL)
            elif isinstance(term, tdl.String):
                at(value, _TYPE + string_type(_unescaped(term)))
            else:
                at(value, _TYPE + (STRING if isinstance(term, tdl.Regex) else self.name(term)))
        if is_cyclic([root]):
            raise definition.error("its tags make a structure contain itself")
        return root.find()

    def _own_features(self, definition: Definition) -> list[str]:
        terms = (term for term in definition.terms if isinstance(term, tdl.AVM))
        return [self.feature(name) for term in terms for name, _ in _arcs(term)]

    def _declared_values(self, definition: Definition) -> dict[str, str]:
        """The features that a type has itself, each with its value if that is just a type."""
        arcs = (
            arc for term in definition.terms if isinstance(term, tdl.AVM) for arc in _arcs(term)
        )
        return {feature: "".join(_type_names(value)[:1]) for feature, value in arcs}

    def _cell_features(self) -> dict[str, str]:
        """Where no type has FIRST, a cell is known by its two features, of which one recurs."""
        declared = {key: self._declared_values(each) for key, each in self.places.items()}
        if not any(FIRST in values for values in declared.values()):
            for key, values in declared.items():
                rests = [f for f, value in values.items() if value in self.places[key].supertypes]
                firsts = [f for f, value in values.items() if value not in self.places]
                if len(values) == 2 and len(rests) == len(firsts) == 1 and rests != firsts:
                    return {firsts[0]: FIRST, rests[0]: REST}
        return {}

    def _string_type(self, instances: list[Definition]) -> str:
        """Where no type is called so, it is one that types name where entries have a string."""

        def values(definitions: Iterable[Definition]) -> Iterator[tuple[str, Any]]:
            pending = [("", term) for each in definitions for term in each.terms]
            for path, term in pending:
                if isinstance(term, tdl.Conjunction):
                    pending += ((path, each) for each in term.terms)
                elif isinstance(term, tdl.AVM):
                    pending += ((f"{path}.{name}", value) for name, value in term.features())
                else:
                    yield path, term

        own = list(values(self.places.values()))
        paths = {p for p, term in (*own, *values(instances)) if isinstance(term, tdl.String)}
        parents = {name for each in self.places.values() for name in each.supertypes}
        named = [
            name
            for path, term in own
            for name in _type_names(term)
            if name in self.places and any(each.endswith(path) for each in paths if path)
        ]
        return min(named, key=parents.__contains__, default="")

    def _special_names(self, layout: Layout, instances: list[Definition]) -> dict[str, str]:
        defined = self.places

        def first(settings: tuple[str, ...], *usual: str) -> str:
            names = [*map(str.lower, layout.setting(*settings)), *usual]
            return next((name for name in names if name in defined), "")

        cells = [key for key, each in defined.items() if FIRST in self._own_features(each)]
        cells = [key for key in cells if not set(defined[key].supertypes) & set(cells)]
        if CONS not in defined and any(CONS in each.supertypes for each in defined.values()):
            cells = []
        cons = first(("cons-type", "special-name-cons"), "cons", "*ne-list*", "*cons*", *cells)
        above = defined[cons].supertypes if cons else []
        lists = first(("list-type", "*list-type*", "special-name-list"), "*list*", *above, "list")
        ends = [key for key, each in defined.items() if each.supertypes == [lists] and key != cons]
        null = first(
            ("null-type", "*empty-list-type*", "special-name-nil"), "*null*", "null", *ends
        )
        string = first(("*string-type*", "special-name-string"), "string", "*string*")
        string = string or self._string_type(instances)
        top = (layout.setting("*toptype*", "special-name-top") or [TOP])[0].lower()
        names = {top: TOP, cons: CONS, lists: LIST, null: NULL, string: STRING, TOP: TOP}
        names.pop("", None)
        if "top" not in defined:
            names["top"] = TOP
        self._taken = defined.keys() - names.keys()
        return names

    def _parents(self, name: str) -> tuple[str, ...]:
        definition = self.places[name]
        parents = tuple(dict.fromkeys(map(self.name, definition.supertypes)))
        for parent in parents:
            if parent not in self._declared:
                raise definition.error(f"its supertype {parent} is not defined")
        return parents or (TOP,)

    def _introduce(self) -> None:
        """A feature belongs to the most general type that has it."""
        hierarchy = self.hierarchy
        bearers: dict[str, list[str]] = defaultdict(list)
        for name in hierarchy.parents:
            own = self._own_features(self.places[name]) if name in self.places else ()
            for feature in (*own, *(BUILT_IN[CONS].features if name == CONS else ())):
                bearers[feature].append(name)
        for feature, (introducer, *others) in bearers.items():
            for other in others:
                if not hierarchy.subsumes(introducer, other):
                    order = [*BUILT_IN.keys() - self.places.keys(), *self.places]
                    first, second = sorted((other, introducer), key=order.index)
                    raise self.places[second].error(
                        f"{first} introduces {feature} too; declare it on a supertype of both"
                    )
            value = LIST if feature == REST else TOP
            if introducer in self.places:
                definition = self.places[introducer]
                named = self._gathered(definition).at([feature]) or Value()
                types = [name[1:] for name in named.arcs if name.startswith(_TYPE)]
                value = self._meet(definition, types, feature) if types else value
            value = STRING if is_string_type(value) else value
            hierarchy.introducers[feature], hierarchy.values[feature] = introducer, value
            own_features = {**self.types[introducer].features, feature: value}
            self.types[introducer] = replace(self.types[introducer], features=own_features)


def _arcs(term: Any) -> list[tuple[str, Any]]:
    """The features that a bracket or list has itself; None is the end of a list."""
    names = dict.fromkeys(path.partition(".")[0] for path, _ in term.features())
    return [(name, term[name]) for name in names]


def _type_names(value: Any) -> list[str]:
    terms = firm(getattr(value, "terms", [value]))
    return [term.lower() for term in terms if isinstance(term, tdl.TypeIdentifier)]


def _unescaped(text: str) -> str:
    return "\\".join(part.replace("\\", "") for part in str(text).split("\\\\"))


def _merged(definitions: list[Definition]) -> dict[str, Definition]:
    """Each type with its addenda. A later definition replaces an earlier one."""
    merged = {each.key: each for each in definitions if not each.adds}
    for each in definitions:
        if each.adds:
            if each.key not in merged:
                raise each.error("this adds to a type that is not defined")
            old = merged[each.key]
            has_defaults = old.has_defaults or each.has_defaults
            merged[each.key] = replace(old, terms=old.terms + each.terms, has_defaults=has_defaults)
    return merged
