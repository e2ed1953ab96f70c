"""How many starred sentences that fail on features get a minimal explanation, and how fast.

    python benchmarks/explained.py XTAG_FOLDER GOLD_FILE

Each explanation is checked by removing its equations from the grammar and parsing again.
"""

import argparse
import json
import statistics
import time
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path

from rental import formats
from rental.errors import Place
from rental.features.equations import parse_equations
from rental.ltag.explain import Explainer
from rental.ltag.explain.results import FailedAnalysis
from rental.ltag.grammar import Grammar
from rental.ltag.reference import ReferenceParser

Removal = tuple[Place, str]


def without(grammar: Grammar, removals: Collection[Removal]) -> Grammar:
    """The grammar with equations cut out of its texts."""

    def cut(kind: str, name: str, text: str) -> str:
        doomed = {(at.line, what) for at, what in removals if (at.kind, at.name) == (kind, name)}
        for each in reversed(parse_equations(text)) if doomed else ():
            if (each.line, str(each)) in doomed:
                text = text[: each.start] + text[each.end :]
        return text

    return replace(
        grammar,
        families=tuple(
            replace(
                family,
                trees=tuple(
                    replace(tree, equations=cut("tree", tree.name, tree.equations))
                    for tree in family.trees
                ),
            )
            for family in grammar.families
        ),
        templates=tuple(
            replace(each, equations=cut("template", each.name, each.equations))
            for each in grammar.templates
        ),
        start_equations=cut("start", "", grammar.start_equations),
    )


def is_minimal(grammar: Grammar, tokens: Sequence[str], analysis: FailedAnalysis) -> bool:
    """Whether the sentence parses without the named equations, and not if any of them stays."""

    def parses(removals: set[Removal]) -> bool:
        answer = ReferenceParser(without(grammar, removals)).parse(tokens)
        if answer.limit:
            raise RuntimeError(f"the {answer.limit} limit was reached on {' '.join(tokens)}")
        return answer.count != 0

    named = {(clash.remove.place, clash.remove.equation) for clash in analysis.clashes}
    return parses(named) and not any(parses(named - {kept}) for kept in named)


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    arguments.add_argument("grammar", type=Path)
    arguments.add_argument("gold", type=Path)
    given = arguments.parse_args()
    grammar = formats.load(given.grammar)
    rows = map(json.loads, given.gold.read_text(encoding="utf-8").splitlines())
    sentences = [row["tokens"] for row in rows if row["starred"] and not row["count"]]
    explainer = Explainer(grammar)
    seconds: dict[str, list[float]] = {}
    clashes: Counter[int] = Counter()
    for tokens in sentences:
        start = time.process_time()
        explanation = explainer.explain(tokens)
        seconds.setdefault(explanation.verdict, []).append(time.process_time() - start)
        analyses = explanation.analyses
        if analyses and all(is_minimal(grammar, tokens, each) for each in analyses):
            clashes[len(analyses[0].clashes)] += 1
        elif explanation.verdict != "structure":
            print(f"not explained: {' '.join(tokens)}")
    print(f"{len(sentences)} starred sentences have no parse")
    for verdict, times in seconds.items():
        spread = f"median {statistics.median(times):.2f} s, most {max(times):.2f} s"
        print(f"{verdict}: {len(times)} sentences, CPU time {spread}")
    on_features = len(seconds.get("features", ()))
    print(f"every analysis names a minimal set: {clashes.total()} of {on_features}")
    for count, times_seen in sorted(clashes.items()):
        print(f"  clashes: {count}, sentences: {times_seen}")


if __name__ == "__main__":
    main()
