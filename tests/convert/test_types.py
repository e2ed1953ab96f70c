from rental.convert.converter import Converter
from tests.support.build import grammar, tree


def types_of(equations):
    return Converter(grammar(tree("t", "(S NP! V<>)", equations))).types


def value_type(types, feature):
    [name] = (each.features[feature] for each in types.values() if feature in each.features)
    return name


def test_features_that_share_a_value_share_a_type():
    types = types_of("NP:<case> = V:<assign-case>, V:<assign-case> = nom, V:<mode> = ind")
    assert value_type(types, "case") == value_type(types, "assign-case")
    assert types["nom"].parents == (value_type(types, "case"),)
    assert value_type(types, "mode") != value_type(types, "case")


def test_sets_of_atoms_have_their_intersections():
    types = types_of("S:<f> = a/b/c, NP:<f> = b/c/d")
    assert types["b/c"].parents == ("a/b/c", "b/c/d")
    assert types["b"].parents == ("b/c",)


def test_a_path_may_be_an_atom_here_and_a_structure_there():
    types = types_of("S:<punct> = nil, NP:<punct bal> = quote")
    [holder] = (each for each in types.values() if "bal" in each.features)
    assert holder.parents == types["nil"].parents == (value_type(types, "punct"),)
