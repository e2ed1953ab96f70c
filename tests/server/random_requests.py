"""Random requests: a route's good one, with a part changed to what its schema allows, or not."""

from tests.server.client import SCHEMA

_TEXTS = [
    *("", " ", "a", "N", "NP", "Kim", "first", "@one", "#x", "%s", "%", "_", "\\", '"', "'", ";"),
    *(
        "0",
        "1.1",
        "-1",
        "²",
        "head",
        "work",
        "r1",
        "r0",
        "d1",
        "r" + "9" * 30,
        "(",
        "((a",
        "[",
        "|",
    ),
    *("a\nb", "a\r\n", "\t", "\0", "\ud800", "\x1b[2J", "\u2028", "\ufeff", "e\u0301", "İß", "😀"),
    *("ε", "../..", "<b>", "=1+1", "x" * 200, "x" * 201, "y " * 300, "* * * * *", "0 0 30 2 *"),
    *("<a> = b", "N:<a> = b/c", "N:<a> = N:<a b>", "<a> =", "<a> = @one", "tree t\n  (S V<>)"),
]
_NUMBERS = [0, 1, 2, 3, -1, 2000, 2**31 - 1, 2**31, 2**63, 10**30]
_ANYTHING = [None, True, 0, 0.5, 1e308, float("nan"), float("inf"), "", "x", [], [[]], {}, [None]]


def _resolved(random, schema):
    while "$ref" in schema or "anyOf" in schema:
        name = schema.get("$ref", "").rpartition("/")[2]
        schema = SCHEMA["components"]["schemas"][name] if name else random.choice(schema["anyOf"])
    return schema


def value_of(random, schema, depth=0):
    """Of the right type, and often at or past a bound."""
    schema = _resolved(random, schema)
    if "enum" in schema or "const" in schema:
        return random.choice(schema.get("enum") or [schema["const"]])
    match schema.get("type"):
        case "string":
            return random.choice(_TEXTS)
        case "integer" | "number":
            return random.choice(_NUMBERS)
        case "boolean":
            return random.random() < 0.5
        case "array":
            count = max(schema.get("minItems", 0), random.randint(0, 2) if depth < 5 else 0)
            return [value_of(random, schema.get("items", {}), depth + 1) for _ in range(count)]
        case "object" if "properties" in schema:
            parts = schema["properties"].items()
            kept = [p for p in parts if p[0] in schema.get("required", ()) or random.random() < 0.5]
            return {name: value_of(random, part, depth + 1) for name, part in kept}
        case "object" if isinstance(part := schema.get("additionalProperties"), dict):
            return {random.choice(_TEXTS): value_of(random, part, depth + 1)}
    return None


def changed(random, value, schema):
    schema = _resolved(random, schema)
    if isinstance(value, dict) and schema.get("properties") and random.random() < 0.93:
        name, part = random.choice(list(schema["properties"].items()))
        if random.random() < 0.08:
            return {key: each for key, each in value.items() if key != name}
        return value | {name: changed(random, value.get(name), part)}
    if isinstance(value, list) and value and "items" in schema and random.random() < 0.7:
        return [changed(random, value[0], schema["items"]), *value[1:]]
    return random.choice(_ANYTHING) if random.random() < 0.15 else value_of(random, schema)
