"""Random damage to a grammar's files, and what every reader must make of it."""

from hypothesis import strategies as st

from rental.errors import GrammarSyntaxError
from rental.features.equations import parse_equations


@st.composite
def damaged(draw, files, signs):
    """The files, with a stretch of one of them cut out or replaced by some of the `signs`."""
    name = draw(st.sampled_from(sorted(files)))
    text = files[name]
    start = draw(st.sampled_from(range(len(text) + 1)))
    end = start + draw(st.sampled_from([0, 1, 2, 5, 20, len(text)]))
    return {**files, name: text[:start] + draw(st.text(signs, max_size=3)) + text[end:]}


def assert_read_or_placed(read, files):
    """Either all equations of the grammar can be read, or the error names a line that exists."""
    error = None
    try:
        grammar = read(files)
    except GrammarSyntaxError as raised:
        error = raised
    if error:
        assert 1 <= error.line <= files[error.file].count("\n") + 1
    else:
        parse_equations(grammar.start_equations)
        for holder in (*grammar.trees.values(), *grammar.templates):
            parse_equations(holder.equations)
