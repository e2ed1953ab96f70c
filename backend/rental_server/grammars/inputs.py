"""Rows as they are sent. Each is checked so that the grammar can be exported and read again."""

from dataclasses import replace
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, Field, TypeAdapter

from rental import limits
from rental.errors import GrammarSyntaxError
from rental.features.equations import Reference, parse_equations
from rental.formats.structures import check_depth, has_too_many_entries
from rental.ltag.grammar import FeatureTemplate, LexiconEntry, Slot
from rental.ltag.trees import Node, Tree
from rental.words.morphology import Analysis
from rental_server.api.errors import as_refusal
from rental_server.api.typed import Input, Name, Text, Word, composed
from rental_server.grammars.values import Settings, WordForm

_NAME = TypeAdapter[str](Name)


def readable(equations: str, field: str = "equations") -> str:
    try:
        check_depth(equations)
    except GrammarSyntaxError as error:
        raise as_refusal(error, field) from None
    return equations


def _within_limits(sent: Any) -> Any:
    """Measures the JSON, as a tree that is too deep cannot even be built."""
    level = [sent.get("root")] if isinstance(sent, dict) else []
    depth = count = 0
    while level:
        depth, count = depth + 1, count + len(level)
        if count > limits.MAX_TREE_NODES:
            raise ValueError(limits.TOO_MANY_NODES)
        if depth > limits.MAX_TREE_DEPTH:
            raise ValueError(limits.TOO_DEEP)
        below = (node.get("children") for node in level if isinstance(node, dict))
        level = [child for children in below if isinstance(children, list) for child in children]
    return sent


def _well_named(tree: Tree) -> Tree:
    if not all(_is_one_line(node) for _, node in tree.root.walk()):
        raise ValueError("a label or subscript must be one line")
    if has_too_many_entries(tree):
        raise ValueError(limits.TOO_MANY_ENTRIES)
    name, equations = _NAME.validate_python(tree.name), composed(tree.equations)
    return replace(tree, name=name, root=_composed(tree.root), equations=equations)


def _composed(node: Node) -> Node:
    return replace(
        node,
        label=tuple(map(composed, node.label)),
        subscript=composed(node.subscript),
        children=tuple(map(_composed, node.children)),
    )


def _is_one_line(node: Node) -> bool:
    return "\n" not in node.name and "\r" not in node.name


def _template_name(name: str) -> str:
    try:
        read = [each.right for each in parse_equations(name)]
    except GrammarSyntaxError:
        read = []
    if read != [Reference(name)]:
        raise ValueError("a template's name is # or @ and a word with none of < > = , ; : / \"")
    return name


CheckedTree = Annotated[Tree, BeforeValidator(_within_limits), AfterValidator(_well_named)]
TemplateName = Annotated[Name, AfterValidator(_template_name)]


class TemplateInput(Input):
    name: TemplateName
    equations: Text
    comment: Text = ""

    def value(self) -> FeatureTemplate:
        return FeatureTemplate(self.name, readable(self.equations), self.comment)


class SlotInput(Input):
    """An empty `word` leaves the anchor without a token."""

    node: Name
    word: Word


def _few(slots: list[SlotInput]) -> list[SlotInput]:
    if len(slots) > limits.MAX_ENTRY_WORDS:
        raise ValueError(limits.TOO_MANY_WORDS)
    return slots


class EntryInput(Input):
    index: Name
    slots: Annotated[list[SlotInput], Field(min_length=1), AfterValidator(_few)]
    trees: tuple[Name, ...] = ()
    families: tuple[Name, ...] = ()
    templates: tuple[TemplateName, ...] = ()
    comment: Text = ""

    def value(self, old: LexiconEntry | None = None) -> LexiconEntry:
        slots = tuple(Slot(slot.node, slot.word) for slot in self.slots)
        named = (self.trees, self.families, self.templates)
        return LexiconEntry(self.index, slots, *named, self.comment, old.extras if old else ())


class AnalysisInput(Input):
    lemma: Name
    part_of_speech: Name
    features: tuple[Name, ...] = ()


class FormInput(Input):
    form: Name
    analyses: Annotated[list[AnalysisInput], Field(min_length=1)]

    def value(self) -> WordForm:
        return WordForm(self.form, tuple(Analysis(**dict(each)) for each in self.analyses))


class SettingsInput(Input):
    title: Word
    axiom: Name
    start_equations: Text
    unknown_category: Word
    use_anchorless_trees: bool
    comment: Text
    categories: dict[Name, Name]
    expansions: dict[Name, Annotated[tuple[Name, ...], Field(min_length=1)]]

    def value(self, old: Settings) -> Settings:
        readable(self.start_equations, "start_equations")
        fields = dict(self)
        fields |= {name: tuple(fields[name].items()) for name in ("categories", "expansions")}
        return replace(old, **fields)
