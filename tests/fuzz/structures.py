"""Damage to a converted grammar that leaves its file readable, and so reaches the kernel."""

from dataclasses import replace

from rental.formats import converted


def _rewired(random, structure, grammar):
    """An arc leads elsewhere, perhaps back, or a node or an arc gets another's name."""
    types, features, targets = map(list, (structure.types, structure.features, structure.targets))
    choice = random.random()
    if choice < 0.3 or not targets:
        types[random.randrange(len(types))] = random.choice([*grammar.types, *types])
    elif choice < 0.4:
        features[random.randrange(len(features))] = random.choice(features)
    else:
        arc = random.randrange(len(targets))
        alike = [n for n, name in zip(targets, features, strict=True) if name == features[arc]]
        targets[arc] = random.choice(random.choice([alike, alike, range(len(types))]))
    return structure._replace(types=tuple(types), features=tuple(features), targets=tuple(targets))


def _redefined(random, definition, grammar):
    other = random.choice(list(grammar.types))
    changes = [
        {"parents": (*definition.parents[: random.randint(0, 1)], other)},
        {"features": dict.fromkeys(definition.features, other)},
        {"constraint": random.choice([*grammar.templates.values(), *grammar.constraints.values()])},
    ]
    return replace(definition, **random.choice(changes))


def _damaged(random, grammar):
    part = random.choice(["templates", "templates", "rules", "rules", "constraints", "types", ""])
    if not part:
        features = [name for each in grammar.types.values() for name in each.features]
        setting, feature = random.choice(["deleted", "restricted"]), random.choice(features)
        return replace(grammar, promise=random.choice(features), **{setting: (feature,)})
    table = dict(getattr(grammar, part))
    name = random.choice(list(table))
    if part == "rules":
        table[name] = table[name]._replace(sign=_rewired(random, table[name].sign, grammar))
    else:
        table[name] = (_redefined if part == "types" else _rewired)(random, table[name], grammar)
    return replace(grammar, **{part: table})


def restructured(random, files):
    [(name, content)] = files.items()
    loaded = converted.loads(content.decode())
    for _ in range(random.choice([1, 2, 4])):
        loaded = replace(loaded, hpsg=_damaged(random, loaded.hpsg))
    return {name: converted.dumps(loaded).encode()}
