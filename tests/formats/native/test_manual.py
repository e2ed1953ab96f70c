import re

from rental.formats import native
from rental.ltag.lint import lint
from rental.ltag.reference import ReferenceParser
from tests.support.files import write_folder
from tests.support.shared import PROJECT


def test_the_manuals_examples_make_the_grammar_that_it_describes(tmp_path):
    manual = (PROJECT / "docs" / "grammar-format.md").read_text(encoding="utf-8")
    files = dict(re.findall(r"^#+ `(\S+)`\n\n```text\n(.*?)```", manual, re.MULTILINE | re.DOTALL))
    grammar = native.load(write_folder(tmp_path, files))
    assert list(lint(grammar)) == []
    counts = {"Kim sleeps": 1, "they often look for her": 1, "Kim sleep": 0, "they look for she": 0}
    parser = ReferenceParser(grammar)
    assert {sentence: parser.parse(sentence.split()).count for sentence in counts} == counts
