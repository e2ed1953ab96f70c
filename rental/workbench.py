"""One grammar, and all that can be asked of it. The command line and the server both use this."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property, partial

from rental.compare.entries import entries_diff
from rental.convert.classes import classify
from rental.convert.converter import Converter
from rental.convert.parser import ConvertedParser
from rental.convert.rules import RULES
from rental.errors import Problem
from rental.features.types import BUILT_IN
from rental.formats import converted
from rental.ltag.derivations import Answer
from rental.ltag.explain import Explainer, Explanation
from rental.ltag.grammar import Grammar
from rental.ltag.lint import lint
from rental.ltag.lookup import WordView, look_up
from rental.ltag.trees import Tree
from rental.progress import Limits, Progress, no_progress
from rental.views.entries import combined_entries, conversion_report, entry_view
from rental.views.matrices import matrix
from rental.views.parses import parse_view
from rental.views.shapes import (
    CombinedEntries,
    ConversionReport,
    ParseView,
    RuleView,
    TreeView,
    TypeView,
)
from rental.views.trees import draw_tree
from rental.words.tokenizer import tokenize

__all__ = ["Workbench"]


class Workbench:
    """Trees and words are converted when first needed, so keep one while its grammar stands.

    After an edit, pass the old one as `like`: what the edit left alone is not converted again.
    """

    def __init__(self, grammar: Grammar, like: "Workbench | None" = None) -> None:
        self.grammar = grammar
        self._converter: Converter = Converter(grammar, like._converter if like else None)

    def tree(self, tree: Tree, base: Tree | None = None) -> TreeView:
        """A tree, in the grammar or not, with its entries marked where they differ from `base`."""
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
        return sentence.split() if tokenized else tokenize(sentence, self._converter.forms)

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
        return lint(self.grammar)

    def report(self, progress: Progress = no_progress) -> ConversionReport:
        """Converts everything, and counts it."""
        self._converter.complete(progress)
        return conversion_report(self._converter)

    def converted(self, progress: Progress = no_progress) -> str:
        """The text of the converted file."""
        return converted.dumps(self._converter.complete(progress))

    def rules(self) -> list[RuleView]:
        return [RuleView(name, rule.description, matrix(rule.sign)) for name, rule in RULES.items()]

    def types(self) -> list[TypeView]:
        types = BUILT_IN | self._converter.types
        return [TypeView(name, [*each.parents], {**each.features}) for name, each in types.items()]

    @cached_property
    def _parser(self) -> ConvertedParser:
        return ConvertedParser(self._converter.converted)

    @cached_property
    def _explainer(self) -> Explainer:
        return Explainer(self.grammar)
