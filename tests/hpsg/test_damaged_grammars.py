"""The kernel's loader on rewired signs and types. It lies here to be run under the sanitizers."""

from contextlib import closing

from tests.fuzz.running import Runner
from tests.fuzz.targets import TARGETS


def test_a_rewired_grammar_parses_or_is_refused():
    with closing(Runner(TARGETS["kernel"])) as runner:
        assert {runner.run(runner.files(seed)) for seed in range(100, 160)} == {True, False}
