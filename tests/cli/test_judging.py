import pytest

from rental.cli.judging import Result
from rental.compare.shapes import Outcome
from rental.formats.baselines import Record
from rental.formats.suites import Item


@pytest.mark.parametrize(
    ("starred", "before", "count", "status"),
    [
        (False, Record(0, "old"), 1, "passed"),
        (False, Record(2, "old"), 1, "passed"),
        (True, Record(1, "old"), 0, "passed"),
        (True, Record(1, "old"), 2, "known-failure"),
        (False, Record(None, ""), None, "known-failure"),
        (False, Record(None, ""), 0, "known-failure"),
        (False, Record(1, "old"), None, "undecided"),
        (True, None, 1, "failed"),
    ],
)
def test_status(starred, before, count, status):
    outcome = Outcome([], count, [], "time" if count is None else None, [], 0.0, "new", [])
    assert Result(Item("Kim", starred, 1), outcome, before).status == status
