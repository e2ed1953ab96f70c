"""The expected derivations for XTAG: a seeded sample, or every row with RENTAL_ALL_GOLD=1."""

import hashlib
import os
import random

import pytest

from rental.ltag.reference import ReferenceParser
from tests.support.shared import GOLD_FILES, gold_rows

SAMPLE_SIZE = 50


@pytest.fixture(scope="module")
def parser(xtag):
    return ReferenceParser(xtag)


@pytest.mark.parametrize("name", GOLD_FILES)
def test_rows_have_exactly_the_expected_derivations(parser, name):
    rows = gold_rows(name)
    if not os.environ.get("RENTAL_ALL_GOLD"):
        rows = random.Random(name).sample(rows, SAMPLE_SIZE)
    for row in rows:
        answer = parser.parse(row["tokens"])
        found = sorted(map(str, answer.derivations()))
        digest = hashlib.sha256("".join(f"{each}\n" for each in found).encode()).hexdigest()
        assert row["derivations"] in (None, found), row["tokens"]
        assert (answer.count, digest) == (row["count"], row["sha256"]), row["tokens"]
