"""What every reader refuses, because the model cannot hold it."""

from rental.errors import GrammarSyntaxError
from rental.limits import MAX_TREE_DEPTH, MAX_TREE_NODES, TOO_DEEP, TOO_MANY_NODES

__all__ = ["MAX_TREE_DEPTH", "MAX_TREE_NODES", "TOO_DEEP", "TOO_MANY_NODES", "UniqueNames"]


class UniqueNames:
    """The trees and families read so far, with the place of each."""

    def __init__(self) -> None:
        self._places: dict[tuple[str, str], str] = {}

    def add(self, kind: str, name: str, file: str, line: int) -> None:
        if earlier := self._places.get((kind, name)):
            cause = f"there is already a {kind} named {name} ({earlier})"
            raise GrammarSyntaxError(cause, file=file, line=line)
        self._places[kind, name] = f"{file}, line {line}"
