"""One grammar, and all that can be asked of it. The command line and the server both use this."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property, partial

from rental.compare.answers import compare_answers
from rental.compare.entries import entries_diff
from rental.compare.forests import Derivations, fingerprint
from rental.compare.preferred import holds
from rental.compare.shapes import Outcome
from rental.compare.standard import standard_entries
from rental.convert.classes import classify
from rental.convert.converter import Converter
from rental.convert.parser import ConvertedParser
from rental.convert.rules import RULES
from rental.errors import Problem
from rental.features.types import BUILT_IN
from rental.formats import converted
from rental.formats.standard import StandardExport, export
from rental.ltag.derivations import Answer
from rental.ltag.explain import Explainer, Explanation
from rental.ltag.grammar import Grammar
from rental.ltag.lint import Memory, lint
from rental.ltag.lookup import WordView, look_up
from rental.ltag.reference import ReferenceParser
from rental.ltag.trees import Tree
from rental.progress import Limits, Progress, no_progress
from rental.standard import schemata
from rental.standard.choice import Choice, choose
from rental.standard.converter import StandardConverter
from rental.views.entries import combined_entries, conversion_report, entry_view, type_view
from rental.views.matrices import matrix
from rental.views.parses import parse_view
from rental.views.shapes import (
    CombinedEntries,
    ConversionReport,
    DerivationNode,
    LeftOut,
    ParseView,
    RuleView,
    TreeView,
    TypeView,
)
from rental.views.standard import MappingView, StandardReport, Style, standard_report
from rental.views.trees import draw_tree
from rental.words.tokenizer import split_tokens, tokenize

__all__ = ["Workbench"]


class Workbench:
    """Trees and words are converted when first needed, so keep one while its grammar stands.

    After an edit, pass the old one as `like`: what it left alone is not converted or linted again.
    """

    def __init__(self, grammar: Grammar, like: "Workbench | None" = None) -> None:
        self.grammar = grammar
        self._converter: Converter = Converter(grammar, like._converter if like else None)
        self._lint_memory: Memory = like._lint_memory if like else Memory()

    def tree(self, tree: Tree, base: Tree | None = None, *, style: Style = "exact") -> TreeView:
        """A tree, in the grammar or not, with its entries marked where they differ from `base`."""
        if style == "standard":
            return self._standard_tree(tree, base)
        after = self._converter.convert(tree)
        view = partial(entry_view, self._converter)
        if base is None or base == tree:
            entries = [view(after, entry) for entry in after.entries]
        else:
            entries = entries_diff(
                self._converter.convert(replace(base, name=tree.name)), after, view
            )
        drawn, problems = draw_tree(tree), list(after.problems)
        return TreeView(tree.name, classify(tree), tree.is_auxiliary, drawn, entries, problems)

    def combined(
        self, tree: Tree, address: str, offset: int = 0, limit: int = 10
    ) -> CombinedEntries:
        """The combined entries for the piece at `address`, which has a breaking point."""
        host = self._converter.convert(tree)
        return combined_entries(self._converter, host, address, offset, limit)

    def tokens(self, sentence: str, *, tokenized: bool = False) -> list[str]:
        return split_tokens(sentence) if tokenized else tokenize(sentence, self._converter.forms)

    def answer(
        self,
        sentence: str,
        *,
        tokenized: bool = False,
        axiom: str | None = None,
        limits: Limits = Limits(),
    ) -> Answer:
        """The count of a sentence's derivations, and each of them on demand."""
        tokens = self.tokens(sentence, tokenized=tokenized)
        return self._parser.parse(tokens, axiom=axiom, limits=limits)

    def parse(
        self,
        sentence: str,
        *,
        tokenized: bool = False,
        axiom: str | None = None,
        offset: int = 0,
        limit: int = 1,
        choices: Mapping[str, bool] | None = None,
        limits: Limits = Limits(),
    ) -> ParseView:
        """A page of drawn analyses. `choices` are verdicts on discriminants, by their keys."""
        tokens, page = self.tokens(sentence, tokenized=tokenized), range(offset, offset + limit)
        return parse_view(self._converter, self._parser, tokens, axiom, page, choices or {}, limits)

    def outcome(
        self,
        sentence: str,
        *,
        tokenized: bool = False,
        ids: Mapping[str, str] | None = None,
        preferred: DerivationNode | None = None,
        verify: bool = False,
        limits: Limits = Limits(),
    ) -> Outcome:
        """What a test run records. With `ids` for the trees, its fingerprint outlasts renames."""
        tokens = self.tokens(sentence, tokenized=tokenized)
        answer, forest = self._parser.answer(tokens, limits=limits)
        derivations = Derivations(self._parser, forest, ids or {})
        outcome = Outcome(
            tokens,
            answer.count,
            list(answer.unknown),
            answer.limit,
            list(answer.endless),
            answer.seconds,
            fingerprint(derivations),
            sorted({origin.tree for origin in derivations.origins().values() if origin}),
        )
        if preferred is not None and answer.count is not None:
            outcome.preferred = holds(self._parser, forest, preferred)
        if verify and not answer.limit:
            found = compare_answers(self._reference.parse(tokens, limits=limits), answer).outcome
            outcome.equivalent = None if found == "undecided" else found != "different"
        return outcome

    def look_up(self, token: str) -> WordView:
        """The trees that a word selects, and why."""
        return look_up(self._explainer.selector, token)

    def explain(
        self,
        sentence: str,
        *,
        tokenized: bool = False,
        axiom: str | None = None,
        limits: Limits = Limits(),
    ) -> Explanation:
        """Why a sentence has no parse."""
        tokens = self.tokens(sentence, tokenized=tokenized)
        return self._explainer.explain(tokens, axiom=axiom, limits=limits)

    def lint(self) -> list[Problem]:
        """The grammar's problems, errors first."""
        return lint(self.grammar, self._lint_memory)

    def report(self, progress: Progress = no_progress) -> ConversionReport:
        """Converts everything, and counts it."""
        self._converter.complete(progress)
        return conversion_report(self._converter)

    def converted(self, progress: Progress = no_progress) -> str:
        """The text of the converted file."""
        return converted.dumps(self._converter.complete(progress))

    def mapping(self) -> MappingView:
        """The mapping to standard HPSG: the grammar's own, a shipped one, or a proposal."""
        return MappingView(self._choice.text, self._choice.source)

    def standard_report(self, progress: Progress = no_progress) -> StandardReport:
        """Which trees have standard entries, and why the others have none."""
        self._standard.check(progress)
        return standard_report(self._standard, self._choice)

    def standard(self, progress: Progress = no_progress) -> StandardExport:
        """The standard grammar's file, with its mapping and its report."""
        return export(self._standard, self._choice, progress)

    def rules(self, *, style: Style = "exact") -> list[RuleView]:
        rules = schemata.RULES if style == "standard" else RULES
        return [RuleView(name, rule.description, matrix(rule.sign)) for name, rule in rules.items()]

    def types(self) -> list[TypeView]:
        return [type_view(*each) for each in (BUILT_IN | self._converter.types).items()]

    def _standard_tree(self, tree: Tree, base: Tree | None) -> TreeView:
        after, before = self._standard.convert(tree), None
        if base is not None and base != tree:
            before = self._standard.convert(replace(base, name=tree.name)).converted
        entries = standard_entries(before, after.converted)
        left_out = after.failure and LeftOut(tree.name, *after.failure)
        return replace(self.tree(tree), entries=entries, left_out=left_out)

    @cached_property
    def _choice(self) -> Choice:
        return choose(self._converter)

    @cached_property
    def _standard(self) -> StandardConverter:
        return StandardConverter(self._converter, self._choice.mapping)

    @cached_property
    def _parser(self) -> ConvertedParser:
        return ConvertedParser(self._converter.converted)

    @cached_property
    def _reference(self) -> ReferenceParser:
        return ReferenceParser(self.grammar)

    @cached_property
    def _explainer(self) -> Explainer:
        return Explainer(self.grammar)
