"""The ID rules, the wordless signs folded into them, and a lexical rule for each template."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

from rental.convert.derivations import Origin
from rental.convert.history import trunk_side
from rental.convert.rules import UNARY
from rental.features.structures import list_items
from rental.formats.tdl.frame import DAUGHTER_FEATURES, HEAD, NON_HEAD
from rental.formats.tdl.key import Recipe
from rental.formats.tdl.selection import Family
from rental.formats.tdl.syntax import comment, definition, matrix
from rental.formats.tdl.types import Signature
from rental.formats.tdl.wordless import Folding
from rental.hpsg.grammar import DAUGHTERS, HpsgGrammar


class Rules:
    """`recipes` says what each rule and wordless sign that has been written stands for."""

    def __init__(
        self,
        grammar: HpsgGrammar,
        origins: Mapping[str, Origin],
        signature: Signature,
        folding: Folding,
    ) -> None:
        self._grammar, self._origins = grammar, origins
        self._signature, self._folding = signature, folding
        self._types = {rule: signature.names.new(f"{rule}-phrase") for rule in grammar.rules}
        self._instances = {rule: signature.names.new(rule) for rule in grammar.rules}
        self._empties: list[str] = []
        self.recipes: dict[str, Recipe] = {}

    def phrase_types(self) -> Iterator[str]:
        for rule, (sign, description) in self._grammar.rules.items():
            arcs = sign.arcs()
            listed = list_items(sign, arcs, set(), arcs[0].pop(DAUGHTERS))
            assert listed
            root = arcs[0] | dict(zip(_roles(rule), listed[0], strict=True))
            body = self._signature.speller().matrix(sign, root)
            parent = "headed" if rule == UNARY else "binary"
            yield f"{comment(description)}\n{definition(self._types[rule], [parent], ('', body))}"

    def wordless_types(self) -> Iterator[str]:
        for _, _, leaf, rule, daughters in self._folding.empties:
            if leaf:
                name = self._signature.names.new(
                    f"no-word_{self.short_name(leaf.template)}",
                    " ".join((leaf.template, *leaf.constraints)),
                )
                speller = self._signature.speller()
                parts = [("", speller.matrix(self._grammar.templates[leaf.template]))]
                parts += [
                    (c, speller.matrix(self._grammar.constraints[c])) for c in leaf.constraints
                ]
                self.recipes[name] = leaf.template
                yield f"{self._heading(leaf.template)}\n{definition(name, ['wordless'], *parts)}"
            else:
                below = [self._empties[number] for number in daughters]
                trunk = below[trunk_side(rule)]
                name = self._signature.names.new(trunk, " ".join((rule, *below)))
                roles = (DAUGHTER_FEATURES[role] for role in _roles(rule))
                body = matrix(*(f"{role} {each}" for role, each in zip(roles, below, strict=True)))
                self.recipes[name] = (rule, *below)
                yield definition(name, [self._types[rule]], ("", body))
            self._empties.append(name)

    def instances(self) -> Iterator[str]:
        """Call `wordless_types` first."""
        for rule, name in self._instances.items():
            yield self._instance(name, rule, [None] * len(_roles(rule)), 0)
        for rule, side, number in self._folding.folds:
            empty = self._empties[number]
            name = self._signature.names.new(f"{rule}_{empty}", f"{rule} {side} {empty}")
            daughters = [None, empty] if side else [empty, None]
            yield self._instance(name, rule, daughters, self._folding.empties[number].load)

    def tree_rules(self, families: Mapping[Family, str]) -> Iterator[str]:
        for family, type_name in families.items():
            for template in family:
                name = self._signature.names.new(self.short_name(template), template)
                self.recipes[name] = template
                word = matrix(f"ARGS < [ FAMILY {type_name} ] >", *self._full_room())
                sign = self._signature.speller().matrix(self._grammar.templates[template])
                text = definition(name, ["tree-rule"], ("", word), ("", sign))
                yield f"{self._heading(template)}\n{text}"

    def short_name(self, template: str) -> str:
        if origin := self._origins.get(template):
            return origin.tree
        shape, _, digest = template.lstrip("~").rpartition(" ")
        words = "".join(c if c.isalnum() else " " for c in shape.replace("ε", "e")).split()
        return f"piece_{'-'.join(words)[:30]}_{digest[:6]}"

    def _instance(self, name: str, rule: str, daughters: Sequence[str | None], load: int) -> str:
        self.recipes[name] = (rule, *daughters)
        tags = [f"#{n}" for n, empty in enumerate(daughters, 1) if empty is None]
        pairs = [
            f"{DAUGHTER_FEATURES[role]} {empty or f'#{n}'}"
            for n, (role, empty) in enumerate(zip(_roles(rule), daughters, strict=True), 1)
        ]
        pairs.append(f"ARGS < {', '.join(tags)} >")
        if len(tags) > 1:
            pairs += self._full_room()
        elif self._folding.room:
            before = f"< {', '.join(['*top*'] * load)} . #room >" if load else "#room"
            pairs += ("ROOM #room", f"ARGS.FIRST.ROOM {before}")
        return definition(name, [self._types[rule]], ("", matrix(*pairs)))

    def _full_room(self) -> list[str]:
        room = self._folding.room
        return [f"ROOM < {', '.join(['*top*'] * room)} >"] if room else []

    def _heading(self, template: str) -> str:
        if origin := self._origins.get(template):
            return comment(f"Tree {origin.tree}")
        trees = self._users.get(template, [])
        more = f" and {len(trees) - 3} more" if len(trees) > 3 else ""
        shape = template.lstrip("~").rpartition(" ")[0]
        return comment(f"{shape}, cut off from {', '.join(trees[:3])}{more}")

    @cached_property
    def _users(self) -> dict[str, list[str]]:
        users: dict[str, list[str]] = {}
        for head, pieces in sorted(self._grammar.pieces.items()):
            for piece in pieces:
                users.setdefault(piece.template, []).append(self._origins[head].tree)
        return users


def _roles(rule: str) -> tuple[str, ...]:
    """The features that hold a rule's daughters, from left to right."""
    if rule == UNARY:
        return (HEAD,)
    return (NON_HEAD, HEAD) if trunk_side(rule) else (HEAD, NON_HEAD)
