"""Preferred derivations, stored by the ids of their trees so that they outlast renames."""

import json
from collections.abc import Mapping
from typing import Any

from rental.views.shapes import DerivationNode
from rental_server.api.errors import invalid
from rental_server.regression.shapes import UseInput


def dumps(use: UseInput, ids: Mapping[str, int]) -> str:
    def stored(node: UseInput) -> list[Any]:
        if node.tree not in ids:
            raise invalid("derivation", f"there is no tree {node.tree}")
        return [ids[node.tree], node.positions, node.address, [*map(stored, node.children)]]

    return json.dumps(stored(use))


def loads(text: str, names: Mapping[int, str]) -> DerivationNode:
    """A tree that is gone has no name, so no derivation is this one."""

    def node(stored: list[Any]) -> DerivationNode:
        tree, positions, address, children = stored
        guests = [*map(node, children)]
        return DerivationNode(0, names.get(tree, ""), [], positions, "root", address, guests)

    return node(json.loads(text))
