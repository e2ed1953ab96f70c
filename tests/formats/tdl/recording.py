"""`python -m tests.formats.tdl.recording` has ACE write sample.ace anew."""

from pathlib import Path
from tempfile import TemporaryDirectory

from rental import formats, samples
from rental.formats import tdl
from tests.support.peers import ace_output

RECORDED = Path(__file__).with_name("sample.ace")
SENTENCES = [
    line.split()
    for line in (
        "Kim sleeps .",
        "Kim sleep .",
        "read the book .",
        "he looked for the book .",
        "I 'm not happy .",
        "the cat was chased by the dog .",
        "who does Kim think Sandy said they like ?",
        "the cat the dog chased sleeps .",
        "Kim saw the man with the telescope in the park .",
        "Kim saw a wombat .",
        "kim Sleeps .",
    )
]

if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        tdl.dump(tdl.export(formats.load(samples.GRAMMAR)), folder)
        RECORDED.write_text(ace_output(Path(folder), SENTENCES), encoding="utf-8")
