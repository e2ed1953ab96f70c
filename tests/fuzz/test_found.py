"""What longer runs of `python -m tests.fuzz` have found, each cut down to its cause."""

from contextlib import closing

import pytest

from tests.fuzz.running import Runner
from tests.fuzz.targets import TARGETS
from tests.support.shared import needs_shared


def replaced(file, old, new):
    def change(files):
        assert old.encode() in files[file]
        return files | {file: files[file].replace(old.encode(), new.encode(), 1)}

    return change


FOUND = {
    "an entry of thousands of words": (
        "xtag",
        replaced("syntax/defaults.dat", "<<TREES>>", "<<ENTRY>>%s<<POS>>N" * 3000 + "<<TREES>>"),
        False,
    ),
    "a rule whose list of daughters leads back into itself": (
        "converted",
        replaced("a.json", "ARGS <[SYM", "ARGS #99 <sign . #99>, NODES <[SYM"),
        False,
    ),
    "a run of spaces in ACE's tree": (
        "ace-output",
        replaced("a.ace", '"Kim")))) ', '"Kim"))))' + " " * 100_000),
        True,
    ),
    "a run of blank lines in TDL": ("tdl", replaced("lexicon.tdl", "\n", "\n" * 200_000), True),
    "a backup's header that is no JSON": ("edited-backup", replaced("a.backup", "}", ""), False),
    "a backup's table with no name": ("edited-backup", replaced("a.backup", "table", "t"), False),
}


@needs_shared
@pytest.mark.parametrize("name", FOUND)
def test_it_is_read_or_refused_as_it_should_be(name):
    target, change, is_read = FOUND[name]
    with closing(Runner(TARGETS[target])) as runner:
        assert runner.run(change(runner.sample)) == is_read
