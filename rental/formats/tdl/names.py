"""TDL's identifiers, which fold case and allow few characters, for names that do neither."""

import re
import unicodedata
from hashlib import sha256

_LONGEST = 64
_FORBIDDEN = re.compile(r"[^\w+-]+")


class Names:
    """One namespace. A name that had to be cut, or is taken, ends in a digest of what it names."""

    def __init__(self, *reserved: str) -> None:
        self._taken = {name.casefold() for name in reserved}

    def new(self, wish: str, content: str = "") -> str:
        name = _FORBIDDEN.sub("-", wish.replace("/", "_or_").strip("*'\"~")) or "x"
        if name != wish:
            name = name.removesuffix("-") or "x"
        # The LKB would take this one for Lisp's empty list.
        if name.casefold() == "nil":
            name += "_"
        given, salt = name, content or wish
        while len(given) > _LONGEST + 5 or given.casefold() in self._taken:
            salt = sha256(salt.encode(errors="surrogatepass")).hexdigest()
            given = f"{name[:_LONGEST]}_{salt[:4]}"
        self._taken.add(given.casefold())
        return given


def spoken(word: str) -> str:
    """A word as it is, or by the names of its characters if it is all punctuation."""
    if any(map(str.isalnum, word)):
        return word
    return " ".join(unicodedata.name(each, "").lower() for each in word)


def plainest_first(name: str) -> tuple[bool, bool, str]:
    """An order in which the names that TDL can spell as they are get to keep their spelling."""
    return bool(_FORBIDDEN.search(name)), name != name.lower(), name
