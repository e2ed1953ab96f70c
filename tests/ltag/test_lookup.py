from rental.errors import Place
from rental.ltag.lookup import look_up
from rental.ltag.selection import Selector
from tests.support.build import entry, family, form, grammar, template, tree

SELECTOR = Selector(
    grammar(
        family(
            "F",
            tree("active", "(S NP! V<>)"),
            tree("passive", "(S NP! V<> by NP_1!)", "V.b:<mode> = ppart"),
            tree("particle", "(S NP! V<> P<>)"),
            tree("faulty", "(S V<>)", "S:<f> = 1, S:<f> = 2"),
        ),
        tree("noun", "(NP N<>)"),
        entry("V=see", "gone", families="F Lost"),
        entry("V=give P=up", "particle"),
        entry("N=%s", "noun"),
        template("@past", "<mode> = ind"),
        form("saw", "see V PAST strong", "saw N"),
    )
)


def test_each_named_tree_says_whether_and_why_not():
    verb = look_up(SELECTOR, "saw").entries[0]
    assert {each.name: each.status for each in verb.trees} == {
        "active": "selected",
        "passive": "clash",
        "particle": "unfit",
        "faulty": "broken",
    }
    assert verb.missing == ["gone", "Lost"]


def test_entries_point_to_their_rows_and_to_the_readings_that_led_there():
    assert [
        (each.place, each.reason, each.readings) for each in look_up(SELECTOR, "saw").entries
    ] == [
        (Place("entry", "see", position=0), "analysis", [0]),
        (Place("default", "saw", position=0), "default", [1]),
    ]


def test_features_show_their_definitions():
    features = look_up(SELECTOR, "saw").readings[0].features
    assert [(each.name, each.equations) for each in features] == [
        ("@past", "<mode> = ind"),
        ("@strong", None),
    ]


def test_words_outside_the_morphology():
    assert [each.reason for each in look_up(SELECTOR, "give").entries] == ["spelling"]
    stranger = look_up(SELECTOR, "xyzzy")
    assert stranger.unknown
    assert [each.reason for each in stranger.entries] == ["unknown"]


def test_co_anchors_and_fixed_words_are_known_by_their_hosts():
    up, by = look_up(SELECTOR, "up"), look_up(SELECTOR, "by")
    assert (up.unknown, up.co_anchor_of) == (False, [Place("entry", "give", position=1)])
    assert (by.unknown, by.fixed_in) == (False, ["passive"])
