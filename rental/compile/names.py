"""Making names that are short, need no quotes, and differ."""

import re
from collections.abc import Collection


def unused(name: str, taken: set[str]) -> str:
    """`name`, with a number if it is taken in any letter case. The result is taken too."""
    found, number = name, 1
    while found.casefold() in taken or found in taken:
        number += 1
        found = f"{name}-{number}"
    taken.update((found, found.casefold()))
    return found


def tidy(name: str) -> str:
    """A name that needs no quotes: `np` becomes `NP`, and `det` becomes `Det`."""
    parts = re.findall(r"(?:[^\W_]|['+])+", name)
    cased = [p if not p.islower() else p.upper() if len(p) <= 2 else p.capitalize() for p in parts]
    return "-".join(cased) or "X"


def shared_affixes(names: Collection[str]) -> tuple[str, str]:
    """The first and the last word, as `cat_` in `cat_np`, where all names have the same."""
    starts = {re.sub(r"(?<=[-_]).+", "", name) for name in names}
    ends = {re.sub(r".+(?=[-_].)", "", name) for name in names}
    start, end = (own.pop() if len(own) == 1 < len(names) else "" for own in (starts, ends))
    return start, end


def without_affixes(name: str, affixes: tuple[str, str]) -> str:
    return name.removeprefix(affixes[0]).removesuffix(affixes[1]) or name
