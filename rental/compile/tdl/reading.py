"""A TDL grammar as a `SourceGrammar`: its instances made well typed, and its words inflected."""

from collections import Counter
from collections.abc import Iterator
from functools import cache
from pathlib import PurePath

from rental.compile.graphs import Graph, Path
from rental.compile.signs import Signs, at
from rental.compile.source import MAX_LEXICAL_RULES, Schema, SourceGrammar, Word
from rental.compile.tdl.defaults import Defaults
from rental.compile.tdl.definitions import Definition, read_definitions
from rental.compile.tdl.layout import TOOL_FOLDERS, find_layout
from rental.compile.tdl.signature import Signature
from rental.compile.tdl.spelling import Spelling
from rental.errors import GrammarSyntaxError, RentalError
from rental.features.structures import FIRST, REST, FeatureStructure, is_string_type
from rental.formats.sources import Source
from rental.hpsg.grammar import DAUGHTERS
from rental.progress import Note, Progress

MAX_DAUGHTERS = 12
MAX_WORDS = 500_000


def read_grammar(source: Source, main: str | None, note: Note, progress: Progress) -> SourceGrammar:
    return _Reader(source, main, note).grammar(progress)


class _Reader:
    def __init__(self, source: Source, main: str | None, note: Note) -> None:
        self._label, self._note = source.label, note
        home = PurePath(main or "").parent
        if home.name.lower() not in ("", *TOOL_FOLDERS):
            self._label = str(source.label / home)
        self._layout = layout = find_layout(source, main, note)
        self._definitions = read_definitions(source, layout, note)
        for role, kind in (("type", "types"), ("entry", "lexical entries"), ("rule", "rules")):
            if not any(each.role == role for each in self._definitions.listed):
                raise RentalError(f"{source.label}: found no {kind} in the TDL files")
        self._signature = Signature(
            self._definitions.of("type"), self._definitions.of("entry"), layout
        )
        try:
            self._signs = Signs(self._signature.types, self._signature.hierarchy)
        except RentalError as error:
            raise self._signature.placed(error) from None
        self._defaults = Defaults(self._signature, self._signs)
        self._spelling = Spelling(source, layout, self._definitions.letter_sets)
        self._cut: set[str] = set()
        self._stage_names: dict[str, str] = {}

    def grammar(self, progress: Progress) -> SourceGrammar:
        signs = self._signs
        rules = self._instances(self._definitions.of("rule"), "rule")
        daughters = self._daughters_path([signs.graph(sign) for _, sign in rules])
        entries = self._instances(self._definitions.of("entry"), "entry", progress)
        orth = self._orth_path([sign for _, sign in entries[:200]])
        spelled = self._spelling_feature(orth, [*rules, *entries[:2000]])
        generic = self._instances(self._definitions.of("generic"), "entry")
        stems = [self._stem(definition, sign, orth) for definition, sign in entries]
        tokens = self._setting_path("lexicon-tokens-path")[:1]
        is_cased = all(self._asks_for_token(sign, orth) for _, sign in entries[:200])
        lexical_rules = self._instances(self._definitions.of("lexical rule"), "rule")
        signs.drop([daughters[-1], *spelled, *tokens])
        lexical = [(each, self._schema(each, sign, daughters)) for each, sign in lexical_rules]
        for definition, schema in lexical:
            if schema.arity != 1:
                raise definition.error("a lexical rule must have one daughter")
        for warning in self._spelling.strays(each for each, _ in lexical):
            self._note(warning)
        kinds = Counter(definition.kind for definition, _ in lexical)
        for definition, _ in lexical:
            kind = definition.kind
            self._stage_names[definition.name] = kind if kinds[kind] == 1 else definition.name
        words: list[Word] = []
        for (definition, sign), stem in zip(
            entries + generic, stems + [""] * len(generic), strict=True
        ):
            word = Word(stem, stem, definition.name, ((definition.kind, signs.restricted(sign)),))
            words += self._derived(word, lexical, MAX_WORDS - len(words))
        # Lexical rules may still read these in an entry.
        named = self._layout.setting("deleted-daughters", "*deleted-daughter-features*")
        held = [f for _, sign in rules for f in _holders(signs.graph(sign), daughters)]
        deleted = (daughters[-1], *spelled, *tokens, *map(str.upper, named), *held)
        signs.drop(deleted)
        schemata = [self._schema(*rule, daughters) for rule in rules]
        restricted = cache(signs.restricted)
        words = [word.restricted(restricted) for word in words]
        words = words if is_cased else _with_aliases(words)
        roots, labels = self._roots_and_labels()
        title, cut = PurePath(self._label).name, sorted(self._cut)
        restrictor = [each for each in self._restrictor() if each not in deleted]
        return SourceGrammar(
            title, signs, schemata, words, roots, labels, deleted, cut, restrictor, is_cased
        )

    def _restrictor(self) -> list[str]:
        names = ("parsing-packing-restrictor", "packing-restrictor", "*packing-restrictor*")
        written = [*self._layout.setting(*names), *self._layout.setting("mrs-icons-list")[:1]]
        return [f for f in map(str.upper, written) if f in self._signature.hierarchy.introducers]

    def _instances(
        self, definitions: list[Definition], kind: str, progress: Progress | None = None
    ) -> list[tuple[Definition, int]]:
        last: dict[str, Definition] = {}
        for each in definitions:
            if each.key in last:
                self._note(str(each.error(f"this replaces an earlier {kind} of the same name")))
            last[each.key] = each
        found = []
        for done, each in enumerate(last.values()):
            if progress and done % 200 == 0:
                progress("Reading entries", done, len(last))
            found.append((each, self._sign(each)))
        return found

    def _sign(self, definition: Definition) -> int:
        structure = self._signature.structure(definition)
        sign = self._signs.define(structure)
        if sign is None:
            raise definition.error(self._clash(structure))
        return self._defaults.applied(definition, sign)

    def _clash(self, structure: FeatureStructure) -> str:
        """Names the first arc with which a structure no longer fits its types."""
        paths: dict[int, Path] = {0: ()}
        types, sources, features, targets = structure
        for count, arc in enumerate(zip(sources, features, targets, strict=True), 1):
            path = (*paths[arc[0]], arc[1])
            paths.setdefault(arc[2], path)
            part = (types[: len(paths)], sources[:count], features[:count], targets[:count])
            if self._signs.define(FeatureStructure(*part)) is None:
                return f"{'.'.join(path)} contradicts what its types require"
        return "it contradicts what its types require"

    def _setting_path(self, *names: str) -> Path:
        """Empty if the setting is missing, or names a feature that the grammar lacks."""
        written = ".".join(self._layout.setting(*names)).upper().split(".")
        path = tuple(map(self._signature.feature, written))
        return path if set(path) <= self._signature.hierarchy.introducers.keys() else ()

    def _daughters_path(self, rules: list[Graph]) -> Path:
        if path := self._setting_path("rule-args-path"):
            return path
        lists = Counter(
            feature
            for rule in rules
            for feature, node in rule.arcs[0].items()
            if any(rule.arcs[item] for item in rule.items(node)[0])
        )
        is_usual = DAUGHTERS in self._signature.hierarchy.introducers
        return (DAUGHTERS if is_usual or not lists else lists.most_common(1)[0][0],)

    def _schema(self, definition: Definition, sign: int, daughters: Path) -> Schema:
        graph = self._signs.graph(sign)
        node = graph.follow(0, daughters)
        arity = 0 if node is None else len(graph.items(node)[0])
        if not 0 < arity <= MAX_DAUGHTERS:
            cause = f"a rule must list 1 to {MAX_DAUGHTERS} daughters under {'.'.join(daughters)}"
            raise definition.error(cause)
        places = [(0, (*daughters, *[REST] * n, FIRST)) for n in range(arity)]
        row = self._signs.row([sign], [], [(0, ()), *places])
        if row is None:
            raise definition.error("its types make a structure contain itself")
        return Schema(definition.name, row, arity)

    def _orth_path(self, entries: list[int]) -> Path:
        if path := self._setting_path("orth-path", "*orth-path*"):
            return path
        strings: dict[Path, list[str]] = {}
        for graph in map(self._signs.graph, entries):
            for path, node in graph.paths(0):
                if is_string_type(graph.types[node]) and REST not in path:
                    strings.setdefault(path, []).append(graph.types[node])
        if not strings:
            raise RentalError(f"{self._label}: no lexical entry has a string for its spelling")

        def fitness(path: Path) -> tuple[bool, int, int, int]:
            is_usual = not {"ORTH", "STEM", "PHON"}.isdisjoint(path)
            return is_usual, len(strings[path]), len(set(strings[path])), -len(path)

        return max(strings, key=fitness)

    def _spelling_feature(self, orth: Path, instances: list[tuple[Definition, int]]) -> list[str]:
        """The feature that holds the spelling, unless some sign asks for a word by it."""
        hierarchy = self._signature.hierarchy
        inner = {FIRST, REST, *(f for f in orth[1:] if hierarchy.is_difference_list_feature(f))}
        feature = next((each for each in reversed(orth) if each not in inner), orth[0])
        for definition, sign in instances:
            graph = self._signs.graph(sign)
            own = graph.follow(0, orth[: orth.index(feature) + 1])
            others = {arcs[feature] for arcs in graph.arcs if feature in arcs} - {own}
            if any(is_string_type(graph.types[n]) for each in others for n in graph.below(each)):
                if not hierarchy.is_difference_list(hierarchy.values.get(feature, "")):
                    return []
                self._note(str(definition.error(f"what it asks of another's {feature} is ignored")))
        return [feature]

    def _asks_for_token(self, entry: int, orth: Path) -> bool:
        """Whether an entry's spelling is its token's form too, which has the text's letter case."""
        graph = self._signs.graph(entry)
        tokens, form = map(self._setting_path, ("lexicon-tokens-path", "token-form-path"))
        asked = graph.follow(0, (*tokens, FIRST, *form)) if tokens and form else None
        return asked is not None and asked == graph.follow(0, (*orth, FIRST))

    def _stem(self, definition: Definition, sign: int, orth: Path) -> str:
        graph = self._signs.graph(sign)
        node = graph.follow(0, orth[:-1] if orth[-1] == FIRST else orth)
        if node is not None and (ends := graph.difference_list(node)):
            nodes = ends
        else:
            nodes = [] if node is None else graph.items(node)[0] or [node]
        words = [graph.types[n][1:-1] for n in nodes if is_string_type(graph.types[n])]
        if not (stem := " ".join(" ".join(words).split())):
            raise definition.error(f"the entry has no spelling at {'.'.join(orth)}")
        return stem

    def _derived(
        self, word: Word, rules: list[tuple[Definition, Schema]], room: int
    ) -> Iterator[Word]:
        """The entry itself and all that lexical rules make of it."""
        words = [word]
        for each in words:
            yield each
            for definition, schema in rules:
                sign = self._signs.combine([schema.row, each.sign], [(at(0, 1), (1, ()))], at(0, 0))
                if sign is None:
                    continue
                stages = (*each.stages, (self._stage_names[definition.name], sign))
                forms = self._spelling.forms(definition, each.form) if each.form else []
                if not each.form and not definition.affix:
                    forms = [""]
                repeats = any(name == stages[-1][0] for name, _ in each.stages[1:])
                if forms and repeats and len(each.stages) > MAX_LEXICAL_RULES:
                    self._cut.add(each.entry)
                    continue
                words += (each._replace(form=form, stages=stages) for form in forms)
                if len(words) > room:
                    raise definition.error(f"lexical rules make more than {MAX_WORDS:,} words")

    def _roots_and_labels(self) -> tuple[list[int], list[tuple[str, int]]]:
        named = self._layout.setting("parsing-roots", "start-symbols", "*start-symbol*")
        wanted = [name.lower() for name in named]
        instances = self._definitions.of("root", "label")
        labels = [d for d in instances if d.role == "label" or "label" in d.supertypes]
        others = [d for d in instances if d not in labels and "meta" not in d.supertypes]
        chosen = [d for d in others if d.key in wanted] if wanted else others
        roots = [self._signs.restricted(self._sign(each)) for each in chosen]
        usual = [] if wanted or chosen else ["root", "start"]
        for name in map(self._signature.name, [*wanted, *usual]):
            if name in self._signature.types and all(each.key != name for each in chosen):
                roots += filter(None, [self._signs.define(FeatureStructure((name,)))])
        if not roots:
            missing = f"the start symbol {named[0]} is not defined" if named else "found no root"
            raise RentalError(f"{self._label}: {missing}; define one in roots.tdl or start.tdl")
        return roots, list(self._labels(labels))

    def _labels(self, definitions: list[Definition]) -> Iterator[tuple[str, int]]:
        """A label may carry its name as a string, on a type of its own that no sign has."""
        faults = []
        for definition in definitions:
            try:
                graph = self._signs.graph(self._sign(definition)).copy()
            except GrammarSyntaxError as error:
                faults.append(error)
                continue
            name = definition.name
            for feature, node in list(graph.arcs[0].items()):
                if is_string_type(graph.types[node]) and "meta" not in definition.supertypes:
                    name, graph.types[0] = graph.types[node][1:-1] or name, "*top*"
                    del graph.arcs[0][feature]
            if "meta" not in definition.supertypes:
                yield name, self._signs.of_graph(graph)
        if faults:
            self._note(f"{faults[0]}; {len(faults)} of the node labels are left out")


def _with_aliases(words: list[Word]) -> list[Word]:
    """`Bill` has the readings of `bill`, and the other way round."""
    cases: dict[str, dict[str, None]] = {}
    for form in (word.form for word in words if word.form != word.form.lower()):
        cases.setdefault(form.lower(), {form.lower(): None})[form] = None
    return [word._replace(aliases=tuple(cases.get(word.form.lower(), ()))) for word in words]


def _holders(rule: Graph, daughters: Path) -> list[str]:
    """The mother's features that hold a daughter whole, as the list of them does."""
    listed = rule.follow(0, daughters)
    items = [] if listed is None else rule.items(listed)[0]
    return [feature for feature, node in rule.arcs[0].items() if node in items]
