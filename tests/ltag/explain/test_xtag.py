import random
from dataclasses import replace
from itertools import islice

import pytest

from benchmarks.explained import is_minimal
from rental.ltag.explain import Explainer
from rental.ltag.reference.budget import Budget
from rental.ltag.reference.chart import Chart
from rental.progress import Limits
from tests.support.shared import gold_rows


@pytest.fixture(scope="module")
def explainer(xtag):
    return Explainer(xtag)


@pytest.mark.parametrize(
    ("sentence", "feature", "values"),
    [
        ("John love Mary", "agr 3rdsing", ["+", "-"]),
        ("she hired he", "case", ["acc", "nom"]),
        ("him was hired by her .", "case", ["acc", "nom"]),
        ("managers works .", "agr num", ["plur", "sing"]),
        ("it are time for an interview .", "agr pers", ["3", "2"]),
        ("Abrams hired a woman who were competent .", "agr pers", ["3", "2"]),
        ("Abrams could hiring Browne .", "mode", ["base", "ger"]),
        ("the person to slept is Kim .", "mode", ["base", "ind"]),
    ],
)
def test_the_first_explanation_is_the_usual_one(explainer, sentence, feature, values):
    [clash] = explainer.explain(sentence.split()).analyses[0].clashes
    assert (clash.feature, [each.value for each in clash.values]) == (feature, values)


def test_the_named_equations_are_a_minimal_set_whose_removal_makes_the_sentence_parse(
    xtag, explainer
):
    def fits_without_features(tokens):
        chart = Chart(explainer.selector.anchorings(tokens), len(tokens), Budget(Limits()))
        return chart.goals(xtag.axiom)

    starred = [row["tokens"] for row in gold_rows("csli") if row["starred"] and not row["count"]]
    random.Random(3).shuffle(starred)
    drawn = list(islice(filter(fits_without_features, starred), 20))
    assert len(drawn) == 20
    for tokens in drawn:
        assert is_minimal(xtag, tokens, explainer.explain(tokens).analyses[0]), tokens


def test_the_check_refuses_too_few_equations_and_too_many(xtag, explainer):
    tokens = ["him", "hired", "she", "."]
    analysis = explainer.explain(tokens).analyses[0]
    first, second = analysis.clashes
    spare = replace(second, remove=second.links[0])
    assert is_minimal(xtag, tokens, analysis)
    assert not is_minimal(xtag, tokens, replace(analysis, clashes=[first]))
    assert not is_minimal(xtag, tokens, replace(analysis, clashes=[first, second, spare]))
