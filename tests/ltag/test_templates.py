import pytest

from rental.errors import RentalError
from rental.features.equations import format_atoms
from rental.ltag.templates import MAX_NESTING, Templates
from tests.support.build import template


def expanded(name, *definitions):
    return [
        f"{left} = {format_atoms(right) if isinstance(right, frozenset) else right}"
        for left, right, _, _ in Templates(template(*each) for each in definitions).expand(name)
    ]


def test_nested_templates_keep_where_each_equation_stands():
    templates = Templates([template("@sg", "<num> = sg"), template("@3sg", "@sg\n<per> = 3")])
    places = [(each.template, each.line) for each in templates.expand("@3sg")]
    assert places == [("@sg", 1), ("@3sg", 2)]


def test_only_morphological_names_ignore_case():
    assert expanded("@SG", ("@sg", "<num> = sg")) == ["<num> = sg"]
    assert expanded("#WH", ("#wh", "N.b:<wh> = +")) == []


def test_a_later_definition_replaces_an_earlier_one():
    assert expanded("@a", ("@a", "<f> = 1"), ("@A", "<f> = 2")) == ["<f> = 2"]


def test_a_template_as_a_value_sets_its_path_and_shares_it():
    definitions = ("@3rd", "<agr pers> = 3"), ("@ref", "<ref pers> = @3rd")
    assert expanded("@ref", *definitions) == ["<agr pers> = 3", "<ref pers> = <agr pers>"]


def test_placing_leaves_paths_that_name_a_node():
    [constraint] = Templates([template("#t", "<f> = S.t:<g>")]).expand("#t")
    placed = constraint.on("V", "b")
    assert (str(placed.left), str(placed.right)) == ("V.b:<f>", "S.t:<g>")


def test_a_cycle_is_named():
    with pytest.raises(RentalError, match="@a -> @b -> @a"):
        expanded("@a", ("@a", "@b"), ("@b", "@a"))


def test_nesting_is_bounded():
    chain = [(f"@t{n}", f"@t{n + 1}") for n in range(MAX_NESTING + 1)]
    with pytest.raises(RentalError, match="nested more than"):
        expanded("@t0", *chain)
