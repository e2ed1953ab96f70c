from rental.words.morphology import Analysis, Morphology, Reading

MORPHOLOGY = Morphology(
    forms={"saw": (Analysis("see", "V", ("ed", "sg")), Analysis("saw", "Noun"))},
    categories={"Noun": "N"},
    expansions={"ed": ("past", "ppart")},
)


def test_readings_have_categories_and_no_abbreviations():
    assert MORPHOLOGY.readings("saw") == [
        Reading("see", "V", ("past", "sg")),
        Reading("see", "V", ("ppart", "sg")),
        Reading("saw", "N", ()),
    ]


def test_case_matters():
    assert MORPHOLOGY.readings("Saw") == []


def test_lemmas():
    assert MORPHOLOGY.lemmas == {"see", "saw"}
