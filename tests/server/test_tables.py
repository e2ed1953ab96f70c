def test_paging_gives_every_row_once(untouched, sample):
    pages = [untouched.get("forms/", offset=start, limit=70) for start in range(0, 350, 70)]
    assert {page["count"] for page in pages} == {len(sample.morphology.forms)}
    forms = [row["form"] for page in pages for row in page["results"]]
    assert sorted(forms) == sorted(sample.morphology.forms)
    assert untouched.get("forms/", 400, limit=0)["field"] == "limit"


def test_search_puts_the_word_itself_first(untouched):
    assert untouched.names("entries/", "index", q="AT")[:2] == ["at", "eat"]
    assert untouched.names("entries/", "index", word="at") == ["at", "look"]
    assert untouched.names("entries/", "index", family="Tnx0Vq1") == ["know", "wonder"]
    assert untouched.names("forms/", "form", lemma="eat", template="@past") == ["ate"]
    assert untouched.names("templates/", feature="pers", value="2") == ["@2nd"]
    found = untouched.list("search/", q="eat", limit=2)
    assert [(row["kind"], row["name"]) for row in found] == [("entry", "eat"), ("form", "eat")]


def test_a_grammar_with_agreement_is_built_from_nothing(author):
    grammar = author.new_grammar("empty")
    assert grammar.count("dogs bark") == 0
    family = grammar.post("families/", {"name": "basic", "loose": True})["id"]
    for text in (
        "tree noun\n (NP N<>)\n equations:\n  NP.b:<num> = N.t:<num>",
        "tree verb\n (S NP! V<>)\n equations:\n  NP.t:<num> = V.t:<num>",
    ):
        tree = grammar.post("/notation/tree/", {"text": text})["tree"]
        grammar.post("trees/", {"tree": tree, "family": family})
    for number in ("sg", "pl"):
        grammar.post("templates/", {"name": f"@{number}", "equations": f"<num> = {number}"})
    for form, lemma, category, number in map(
        str.split, ("dog dog N sg", "dogs dog N pl", "barks bark V sg", "bark bark V pl")
    ):
        analysis = {"lemma": lemma, "part_of_speech": category, "features": [number]}
        grammar.post("forms/", {"form": form, "analyses": [analysis]})
    for table, word, node, tree in (
        ("defaults/", "%s", "N", "noun"),
        ("entries/", "bark", "V", "verb"),
    ):
        grammar.post(
            table, {"index": word, "slots": [{"node": node, "word": word}], "trees": [tree]}
        )
    sentences = ("dogs bark", "dog barks", "dogs barks", "dog bark")
    assert list(map(grammar.count, sentences)) == [1, 1, 0, 0]
    grammar.save("settings/", grammar.get("settings/"), axiom="NP")
    assert (grammar.count("dogs bark"), grammar.count("dogs")) == (0, 1)


def test_every_table_takes_back_a_row_as_it_was_read(grammar):
    for table in ("entries/", "defaults/", "forms/", "templates/"):
        for row in grammar.list(table, limit=3):
            assert grammar.save(table, row) == row
    grammar.save("settings/", grammar.get("settings/"))
    assert grammar.get("")["draft"] is None


def test_renaming_a_template_reaches_all_that_name_it(grammar):
    for old, new in (("@3sg", "@third"), ("@ppart", "@participle"), ("#main", "#lexical")):
        users = grammar.get("usages/", of="template", name=old)["count"]
        grammar.save("templates/", grammar.row("templates/", old), name=new)
        assert grammar.list("usages/", of="template", name=old) == []
        assert grammar.get("usages/", of="template", name=new)["count"] == users > 0
    assert grammar.get("settings/")["expansions"]["ed"] == ["past", "participle"]
    assert (grammar.count("Kim sleeps."), grammar.count("Dogs sleeps.")) == (1, 0)


def test_bad_rows_are_refused_with_their_field(grammar):
    template, settings = grammar.row("templates/", "@sg"), grammar.get("settings/")
    assert grammar.save("templates/", template, 400, name="sg")["field"] == "name"
    assert grammar.save("templates/", template, 400, name="#sg")["field"] == "name"
    assert grammar.save("templates/", template, 409, name="@PL")["code"] == "name_taken"
    error = grammar.save("settings/", settings, 422, start_equations="<a> = b\n<mode>")
    assert (error["field"], error["line"], error["column"]) == ("start_equations", 2, 7)
    assert grammar.save("forms/", grammar.row("forms/", "ate"), 409, form="eat")["field"] == "name"
    entry = {"index": "x", "slots": [{"node": "V", "word": "a\nb"}]}
    assert grammar.post("entries/", entry, 400)["field"] == "slots.0.word"
    assert grammar.get("")["draft"] is None


def test_where_a_tree_and_a_feature_are_used(untouched):
    direct = untouched.list("usages/", of="tree", name="alphaNXN")
    assert [(each["kind"], each["name"], each["through"]) for each in direct] == [
        ("entry", "what", None),
        ("entry", "who", None),
        ("default", "%s", None),
    ]
    by_family = untouched.list("usages/", of="tree", name="alphanx0Vq1")
    assert {(e["name"], e["through"]) for e in by_family} == {
        ("know", "Tnx0Vq1"),
        ("wonder", "Tnx0Vq1"),
    }
    [use] = untouched.list("usages/", of="feature", name="bare", kind="tree", limit=1)
    equations = untouched.get(f"trees/{use['id']}/")["tree"]["equations"].split("\n")
    assert use["lines"] == [
        {"line": n, "text": text.strip()} for n, text in enumerate(equations, 1) if "<bare>" in text
    ]


def test_a_place_leads_to_its_row(untouched):
    selected = untouched.live("look-up/", token="looks")["entries"]
    places = [{k: each["place"][k] for k in ("kind", "name", "position")} for each in selected]
    rows = [untouched.get(f"entries/{untouched.get('locate/', **at)['id']}/") for at in places]
    assert [row["slots"] for row in rows] == [each["slots"] for each in selected]
    assert len(rows) == 2
    assert untouched.get("locate/", kind="start")["kind"] == "settings"
    assert untouched.get("locate/", kind="template", name="@SG")["name"] == "@sg"
    untouched.get("locate/", 404, kind="tree", name="nothing")
