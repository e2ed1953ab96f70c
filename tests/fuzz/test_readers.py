"""Every reader on seeded damage: it reads, or refuses with the file's name, and never fails."""

from contextlib import closing

import pytest

from tests.fuzz.running import Runner
from tests.fuzz.targets import TARGETS
from tests.support.shared import needs_shared

RUNS = 60
_OF_SLOW_TARGETS = {"xmg": 20, "tdl": 20, "tdl-compiled": 5, "tdl-key": 20}
_ON_SHARED_GRAMMARS = ("xmg", "tdl", "tdl-compiled")


@pytest.mark.parametrize(
    "name",
    [pytest.param(n, marks=[needs_shared] * (n in _ON_SHARED_GRAMMARS)) for n in TARGETS],
)
def test_damage_is_read_or_refused_with_its_place(name):
    with closing(Runner(TARGETS[name])) as runner:
        assert runner.run(runner.sample), "the sample itself must be read"
        outcomes = set()
        for seed in range(_OF_SLOW_TARGETS.get(name, RUNS)):
            try:
                outcomes.add(runner.run(runner.files(seed)))
            except BaseException as error:
                error.add_note(f"RENTAL_FIRST_SEED={seed} python -m tests.fuzz 1 {name} repeats it")
                raise
    assert False in outcomes, "the damage must be noticed"
