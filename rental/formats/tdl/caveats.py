"""Where parses of an export can differ from RenTAL's own."""

from collections.abc import Iterator, Sequence

from rental.formats.tdl.selection import ANY_UNKNOWN, Selected
from rental.hpsg.grammar import FORM

_MOST_NAMED = 8


def caveats(selected: Selected, forms: Sequence[str], room: int | None) -> Iterator[str]:
    if room:
        yield (
            "the grammar has wordless trees or subtrees that could be stacked without end; in TDL "
            f"at most {room} stand in a row, so a derivation with more is not found"
        )
    if escaped := [form for form in forms if '"' in form or "\\" in form]:
        named = " ".join(escaped[:_MOST_NAMED]) + " ..." * (len(escaped) > _MOST_NAMED)
        yield f'ACE cannot look up a word with " or \\ in it, so it misses the entries of: {named}'
    if _compares_unknown_words(selected):
        yield (
            "a default needs the same unknown word twice, and ACE 0.9.34 carries such a comparison "
            "over to later sentences; export with a vocabulary, or start ACE for each sentence"
        )


def _compares_unknown_words(selected: Selected) -> bool:
    constraints = selected.compiled.grammar.constraints
    return any(
        FORM in constraints[name].types and "NODES" in constraints[name].features
        for word in selected.words
        if word.form == ANY_UNKNOWN
        for name in word.constraints
    )
