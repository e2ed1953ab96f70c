from rental.features.values import Value, is_cyclic, reachable, unify


def atoms(*names):
    return Value(frozenset(names))


def structure(**arcs):
    return Value(arcs=arcs)


def test_sets_of_atoms_intersect():
    first, second = atoms("ind", "imp"), atoms("ind", "inf")
    assert unify(first, second)
    assert first.find() is second.find()
    assert first.find().atoms == {"ind"}
    assert not unify(first, atoms("imp"))


def test_a_variable_takes_any_value_from_either_side():
    for flip in (1, -1):
        variable, value = Value(), structure(num=atoms("sg"))
        assert unify(*(variable, value)[::flip])
        assert variable.at(["num"]).atoms == {"sg"}


def test_an_atom_is_no_structure():
    assert not unify(atoms("a"), structure(f=Value()))
    assert not unify(structure(f=Value()), atoms("a"))


def test_structures_pool_their_features():
    first, second = structure(num=atoms("sg")), structure(per=atoms("3"))
    assert unify(first, second)
    assert sorted(second.find().arcs) == ["num", "per"]


def test_a_shared_value_carries_a_clash():
    shared = Value()
    assert not unify(structure(f=shared, g=shared), structure(f=atoms("1"), g=atoms("2")))


def test_a_path_is_made_if_missing_but_not_below_an_atom():
    root = structure(case=atoms("nom"))
    assert root.at(["agr", "num"]) is root.arcs["agr"].arcs["num"]
    assert root.at(["case", "deep"]) is None


def test_sharing_is_no_cycle():
    shared = structure(num=Value())
    root = structure(f=shared, g=shared)
    assert len(list(reachable([root, shared]))) == 3
    assert not is_cyclic([root])


def test_cycles_are_found_and_unify():
    first, second = Value(), Value()
    assert unify(first, first.at(["f"]))
    assert unify(second, second.at(["f", "f"]))
    assert is_cyclic([first])
    assert unify(first, second)
    assert len(list(reachable([second]))) == 1
