from rental.features.types import BUILT_IN, TypeDefinition, complete


def test_two_types_with_two_common_subtypes_get_a_meet():
    both = TypeDefinition(("a", "b"))
    parents = complete(
        BUILT_IN | {"a": TypeDefinition(), "b": TypeDefinition(), "c": both, "d": both}
    )
    [meet] = parents.keys() - {*BUILT_IN, *"abcd"}
    assert {"a", "b"} <= set(parents[meet])
    assert meet in parents["c"]
    assert meet in parents["d"]
    order = list(parents)
    assert all(
        order.index(parent) < order.index(name) for name in order for parent in parents[name]
    )
