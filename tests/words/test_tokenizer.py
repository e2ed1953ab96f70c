import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rental.words.tokenizer import tokenize

FORMS = """the dog dogs Kim Bill bill I us is does can will n't 's 'm ' o'clock won't
Mr. U.S. a.m. e-mail café l' homme `` '' -- ... . , ? !"""
KNOWN = {*FORMS.split(), "New York", "ad hoc"}


@pytest.mark.parametrize(
    ("typed", "tokens"),
    [
        ("", ""),
        ("The dog, Kim!", "the dog , Kim !"),
        ("  the\tdog\xa0is\u200b ", "the dog is"),
        ("\u202bنام،علي؟\u202c", "نام ، علي ؟"),
        ("Bill is Bill", "Bill is Bill"),
        ("Kim is The dog", "Kim is The dog"),
        ("US dogs", "US dogs"),
        ("Zorp is.", "Zorp is ."),
        ("Kim's dog's", "Kim 's dog 's"),
        ("Kim’s dogs’ bill", "Kim 's dogs ' bill"),
        ("Zorp's dog", "Zorp 's dog"),
        ("I'm", "I 'm"),
        ("Doesn't Kim?", "does n't Kim ?"),
        ("Can't Kim", "can n't Kim"),
        ("Kim won't.", "Kim won't ."),
        ("O'Neil is 5 o'clock.", "O'Neil is 5 o'clock ."),
        ("L'homme", "l' homme"),
        ("Mr. Kim is the U.S.", "Mr. Kim is the U.S."),
        ("Dr. Kim is.", "Dr. Kim is ."),
        ("the U.S.?", "the U.S. ?"),
        ("Kim is 1,000.50 at 10:30.", "Kim is 1,000.50 at 10:30 ."),
        ("Kim is -5, $3", "Kim is -5 , $ 3"),
        ("dog,dog(Kim)", "dog , dog ( Kim )"),
        ("the e-mail--well-known", "the e-mail -- well-known"),
        ('"The dog," is', "`` the dog , '' is"),
        ("“The dog”—Kim…", "`` the dog '' -- Kim ..."),
        (unicodedata.normalize("NFD", "Café"), "café"),
        ("the dog 's bill .", "the dog 's bill ."),
    ],
)
def test_typed_sentences(typed, tokens):
    assert tokenize(typed, KNOWN) == tokens.split()


def test_a_form_with_spaces_stays_whole():
    assert tokenize("Ad hoc New York's dog.", KNOWN) == ["ad hoc", "New York", "'s", "dog", "."]


def test_a_contraction_stays_whole_in_a_grammar_that_lacks_its_parts():
    assert tokenize("Kim doesn't", {"Kim", "does"}) == ["Kim", "doesn't"]


@given(st.text("ab1 .,'-?(n't"))
def test_no_character_is_lost_or_made_up(typed):
    tokens = tokenize(typed, {"a", "a.", "'b", "n't", "b'"})
    assert "".join(tokens) == typed.replace(" ", "")
    assert all(tokens)


@pytest.mark.parametrize(
    ("typed", "tokens"),
    [
        ("John's dog doesn't bark.", "John 's dog doesn't bark ."),
        ("What flights leave Boston, and when?", "what flights leave Boston , and when ?"),
    ],
)
def test_with_xtags_forms(typed, tokens, xtag):
    assert tokenize(typed, xtag.morphology.forms) == tokens.split()


def test_titles_and_initials_do_not_end_a_sentence():
    known = {"Mr", "F", "Kim", "left", "."}
    assert tokenize("Mr. F. Kim left.", known) == ["Mr", "F.", "Kim", "left", "."]
    assert tokenize("Kim. Kim left F.", known) == ["Kim", ".", "Kim", "left", "F", "."]


def test_a_star_is_a_token_only_if_the_grammar_has_it():
    assert tokenize("*She left", {"she", "left"}) == ["she", "left"]
    assert tokenize("* she left", {"*", "she", "left"}) == ["*", "she", "left"]
