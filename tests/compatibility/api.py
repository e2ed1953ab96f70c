"""What one OpenAPI schema takes away from a client that was written for another."""

_UPPER = ("maxLength", "maxItems", "maximum", "exclusiveMaximum")
_LOWER = ("minLength", "minItems", "minimum", "exclusiveMinimum")


def without_prose(value):
    if isinstance(value, list):
        return [without_prose(each) for each in value]
    if not isinstance(value, dict):
        return value
    return {
        key: without_prose(each)
        for key, each in value.items()
        if key != "tags" or not isinstance(each, list)
        if key not in ("description", "title") or not isinstance(each, str)
    }


def breaks(old, new):
    found = []
    for path, operations in old["paths"].items():
        for method, before in operations.items():
            after = new["paths"].get(path, {}).get(method)
            faults = _Comparison(old, new).operation(before, after) if after else ["is gone"]
            found += [f"{method.upper()} {path} {fault}" for fault in faults]
    return found


class _Comparison:
    """What is `sent` may only allow more than it did. What is received may only gain fields."""

    def __init__(self, old, new):
        self._old, self._new = old["components"]["schemas"], new["components"]["schemas"]
        self._under_way = set()

    def operation(self, old, new):
        if old["operationId"] != new["operationId"]:
            yield f"is no longer named {old['operationId']}"
        if any(way not in new.get("security", []) for way in old.get("security", [])):
            yield "has lost a way of signing in"
        yield from self.shape(_parameters(old), _parameters(new), "parameters", sent=True)
        before, after = (each.get("requestBody", {}) for each in (old, new))
        yield from self._content(before, after, "body", True)
        if after.get("required") and not before.get("required"):
            yield "now needs a body"
        for status, response in old["responses"].items():
            if status in new["responses"]:
                yield from self._content(response, new["responses"][status], status, False)
            else:
                yield f"no longer answers {status}"

    def _content(self, old, new, place, sent):
        for media, before in old.get("content", {}).items():
            if after := new.get("content", {}).get(media):
                yield from self.shape(before["schema"], after["schema"], place, sent)
            else:
                yield f"{place} is no longer {media}"

    def shape(self, old, new, place, sent):
        pair = (id(old), id(new), sent)
        if pair in self._under_way:
            return []
        self._under_way.add(pair)
        olds, news = _alternatives(old, self._old), _alternatives(new, self._new)
        faults = []
        for one in olds if sent else news:
            pairs = [(one, each) if sent else (each, one) for each in (news if sent else olds)]
            tried = [list(self._alike(*each, place, sent)) for each in pairs if _fits(*each, sent)]
            kind = one.get("type", "anything")
            wrong_type = f"{place} can {'no longer' if sent else 'now'} be {kind}"
            faults += min(tried, key=len, default=[wrong_type])
        self._under_way.remove(pair)
        return faults

    def _alike(self, old, new, place, sent):
        for name, field in old.get("properties", {}).items():
            if name in new.get("properties", {}):
                yield from self.shape(field, new["properties"][name], f"{place}.{name}", sent)
            else:
                yield f"{place}.{name} is gone"
        before, after = set(old.get("required", ())), set(new.get("required", ()))
        for name in sorted(after - before if sent else before - after):
            if sent or name in new.get("properties", {}):
                yield f"{place}.{name} is now {'required' if sent else 'optional'}"
        for part in ("items", "additionalProperties"):
            if isinstance(old.get(part), dict) and isinstance(new.get(part), dict):
                yield from self.shape(old[part], new[part], f"{place}[]", sent)
        if (values := _values(new)) is not None:
            if sent and _values(old) is None:
                yield f"{place} is now one of a list"
            yield from (
                f"{place} lost {each!r}" for each in _values(old) or () if each not in values
            )
        if old.get("format") != new.get("format") and (new if sent else old).get("format"):
            yield f"{place} has another format"
        if sent:
            yield from (f"{place} has a stricter {rule}" for rule in _stricter(old, new))


def _parameters(operation):
    named = {f"{each['name']} ({each['in']})": each for each in operation.get("parameters", ())}
    return {
        "type": "object",
        "properties": {name: each["schema"] for name, each in named.items()},
        "required": [name for name, each in named.items() if each.get("required")],
    }


def _alternatives(shape, components):
    if "$ref" in shape:
        return _alternatives(components[shape["$ref"].rpartition("/")[2]], components)
    if choices := shape.get("anyOf") or shape.get("oneOf"):
        return [found for each in choices for found in _alternatives(each, components)]
    return [shape]


def _fits(old, new, sent):
    narrow, wide = (each.get("type") for each in ((old, new) if sent else (new, old)))
    return wide in (None, narrow) or (narrow, wide) == ("integer", "number")


def _values(shape):
    return [shape["const"]] if "const" in shape else shape.get("enum")


def _stricter(old, new):
    yield from (rule for rule in _UPPER if rule in new and new[rule] < old.get(rule, float("inf")))
    yield from (rule for rule in _LOWER if rule in new and new[rule] > old.get(rule, -float("inf")))
    if new.get("pattern") not in (None, old.get("pattern")):
        yield "pattern"
