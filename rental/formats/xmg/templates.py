"""Named templates for the features that XMG's lexicons write in place."""

from collections.abc import Sequence
from hashlib import sha256

from rental.formats.xmg.conventions import plain_name
from rental.formats.xmg.structures import equations_text
from rental.ltag.grammar import FeatureTemplate
from rental.ltag.templates import Constraint, template_key
from rental.ltag.trees import INTERFACE

_LONGEST_NAME = 60


class TemplateMaker:
    """Each equation gets a template named after it: `@num-sg`, `@wh+`, `#np_Subj.t-case-nom`."""

    def __init__(self) -> None:
        self._by_key: dict[str, FeatureTemplate] = {}
        self._names: dict[Constraint, str] = {}

    def templates(self) -> tuple[FeatureTemplate, ...]:
        return tuple(self._by_key[key] for key in sorted(self._by_key))

    def names(self, constraints: Sequence[Constraint]) -> tuple[str, ...]:
        return tuple(map(self._name, constraints))

    def _name(self, constraint: Constraint) -> str:
        if constraint not in self._names:
            name, text = _describing(constraint), equations_text((constraint,))
            if template_key(name) in self._by_key or len(name) > _LONGEST_NAME:
                name = f"{name[:_LONGEST_NAME]}~{sha256(text.encode()).hexdigest()[:8]}"
            self._by_key[template_key(name)] = FeatureTemplate(name, text)
            self._names[constraint] = name
        return self._names[constraint]


def _describing(constraint: Constraint) -> str:
    left, right = constraint.left, constraint.right
    place = [] if left.node is None else [f"{left.node}.{left.side}"]
    path = "-".join([*([INTERFACE] if left.node == INTERFACE else place), *left.features])
    if isinstance(right, frozenset):
        value = "-or-".join(sorted(right))
    else:
        value = "-".join(["as", *right.features])
    name = f"{path}{value}" if value in ("+", "-") else f"{path}-{value}"
    return ("@" if left.node is None else "#") + plain_name(name)
