"""XTAG writes Greek letters as control bytes, which its display font drew."""

import re

EPSILON = "\x06"

_BLANK_LINES = re.compile(r"\n{3,}")


def spell(text: str) -> str:
    return text.replace("\x02", "alpha").replace("\x03", "beta").replace(EPSILON, "ε")


def unspell(tree_name: str) -> str:
    return re.sub("^beta", "\x03", re.sub("^alpha", "\x02", tree_name))


def tidy(text: str) -> str:
    """Equations or a comment without the blank space that XTAG's editor piled up."""
    lines = "\n".join(line.rstrip() for line in spell(text).split("\n"))
    return _BLANK_LINES.sub("\n\n", lines).strip("\n")
