"""A grammar inside the kernel, which knows numbers only. Entries go in when first needed."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, NamedTuple

from rental.errors import RentalError
from rental.features.structures import (
    FIRST,
    REST,
    STRING,
    FeatureStructure,
    is_string_type,
    list_items,
    string_type,
)
from rental.features.types import BUILT_IN, complete
from rental.hpsg.grammar import DAUGHTERS, FORM, HpsgGrammar

if TYPE_CHECKING:
    from rental.hpsg._kernel import Graph, Parser

FAILED = -1


class RuleStep(NamedTuple):
    """The kernel fills a rule two daughters at first, then one at a time until it is `done`."""

    rule: str
    first: bool
    done: bool


class Techniques(NamedTuple):
    """Each saves time and changes no result. `memory` keeps signs from sentence to sentence."""

    filter: bool = True
    quick_check: bool = True
    memory: bool = True


class CompiledGrammar:
    def __init__(self, grammar: HpsgGrammar, techniques: Techniques) -> None:
        self.grammar = grammar
        self.template_names: list[str] = []
        self.steps: list[RuleStep] = []
        self._labels: dict[str, int] = {}
        self._constraints: dict[str, int] = {}
        self._roots: dict[str, int] = {}
        self.kernel = self._load_types(techniques)
        for name, rule in grammar.rules.items():
            self._add_rule(name, rule.sign)

    def _load_types(self, techniques: Techniques) -> "Parser":
        # Importing this package must not load the kernel: the web process never does.
        from rental.hpsg import _kernel

        types = {**BUILT_IN, **self.grammar.types}
        parents = complete(types)
        self._type_names = list(parents)
        self._types = {name: number for number, name in enumerate(parents)}
        self._features: dict[str, int] = {}
        appropriate: list[tuple[int, int]] = []
        for name, definition in types.items():
            for feature, value in definition.features.items():
                if self._features.setdefault(feature, len(appropriate)) != len(appropriate):
                    raise RentalError(f"type {name}: another type introduces {feature} too")
                appropriate.append((self._types[name], self._types[value]))
        self._feature_names = list(self._features)
        constraints = {
            self._types[name]: self._encode(f"type {name}", definition.constraint)
            for name, definition in types.items()
            if definition.constraint
        }
        try:
            return _kernel.Parser(
                [[self._types[parent] for parent in each] for each in parents.values()],
                appropriate,
                self._types[STRING],
                constraints,
                self._declared((DAUGHTERS, *self.grammar.deleted)),
                self._declared(self.grammar.restricted),
                self._features.get(self.grammar.promise, FAILED),
                techniques,
            )
        except TypeError as error:
            number, recursive = error.args
            fault = "contains the type itself" if recursive else "is inconsistent"
            raise RentalError(f"type {self._type_names[number]}: its constraint {fault}") from None

    def _declared(self, features: Iterable[str]) -> list[int]:
        return [self._features[feature] for feature in features if feature in self._features]

    def _add_rule(self, name: str, sign: FeatureStructure) -> None:
        arcs = sign.arcs()
        listed = DAUGHTERS in arcs[0] and list_items(sign, arcs, set(), arcs[0][DAUGHTERS])
        if not listed or not listed[0] or listed[1] is not None:
            raise RentalError(f"rule {name}: {DAUGHTERS} must list one daughter or more")
        definition = self.kernel.define(self._encode(f"rule {name}", sign))
        if definition == FAILED:
            raise RentalError(f"rule {name} does not fit its types")
        arity = len(listed[0])
        paths = [self._declared((DAUGHTERS, *[REST] * n, FIRST)) for n in range(arity)]
        self.kernel.add_rule(definition, paths)
        count = max(1, arity - 1)
        self.steps += (RuleStep(name, n == 0, n == count - 1) for n in range(count))

    def label(self, template: str) -> int:
        if template not in self._labels:
            sign = _defined("template", template, self.grammar.templates)
            label = self.kernel.add_template(self._encode(f"template {template}", sign))
            if label == FAILED:
                raise RentalError(f"template {template} does not fit its types")
            self._labels[template] = label
            self.template_names.append(template)
        return self._labels[template]

    def constraint(self, name: str, form: str) -> int:
        if name in self._constraints:
            return self._constraints[name]
        structure = _defined("constraint", name, self.grammar.constraints)
        types = tuple(string_type(form) if each == FORM else each for each in structure.types)
        graph = self._encode(f"constraint {name}", structure._replace(types=types))
        number = self.kernel.define(graph)
        if number == FAILED:
            raise RentalError(f"constraint {name} does not fit its types")
        if FORM not in structure.types:
            self._constraints[name] = number
        return number

    def root(self, axiom: str) -> int:
        """FAILED if no sign can be a parse under this axiom."""
        if axiom not in self._roots:
            if axiom not in self.grammar.roots:
                return FAILED
            graph = self._encode(f"root {axiom}", self.grammar.roots[axiom])
            self._roots[axiom] = self.kernel.define(graph)
        return self._roots[axiom]

    def sign(self, number: int) -> FeatureStructure:
        types, sources, features, targets = self.kernel.sign(number)
        return FeatureStructure(
            tuple(self._type_names[each] for each in types),
            tuple(sources),
            tuple(self._feature_names[each] for each in features),
            tuple(targets),
        )

    def _encode(self, subject: str, structure: FeatureStructure) -> "Graph":
        for name in set(structure.types).difference(self._types):
            if not is_string_type(name):
                raise RentalError(f"{subject} has the undefined type {name}")
            self._types[name] = len(self._type_names)
            self._type_names.append(name)
        try:
            features = [self._features[feature] for feature in structure.features]
        except KeyError as error:
            raise RentalError(f"{subject}: no type introduces {error.args[0]}") from None
        if len(set(zip(structure.sources, features, strict=True))) < len(features):
            raise RentalError(f"{subject} gives one value the same feature twice")
        types = [self._types[name] for name in structure.types]
        return types, structure.sources, features, structure.targets


def _defined(kind: str, name: str, table: Mapping[str, FeatureStructure]) -> FeatureStructure:
    if name not in table:
        raise RentalError(f"the lexicon names the undefined {kind} {name}")
    return table[name]
