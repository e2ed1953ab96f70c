"""Other tools' files: importing and exporting them, and grammars that are not English."""

import json
import shutil
import zipfile
from xml.etree.ElementTree import fromstring

from playwright.sync_api import expect

from tests.browser.forms import field, figure, parse, rows, save_row, visit
from tests.browser.steps import button, entries, node, open_tree, save
from tests.support.browser import check_screen
from tests.support.files import write_folder
from tests.support.shared import SHARED, needs_shared

XMG = SHARED / "grammars" / "xmg"


def from_the_right(parts):
    placed = [(-part.bounding_box()["x"], part.text_content()) for part in parts.all()]
    return [text for _, text in sorted(placed)]


def downloaded(page, control):
    with page.expect_download() as download:
        control.click()
    return download.value.path()


def unzipped(path):
    with zipfile.ZipFile(path) as archive:
        return {name.partition("/")[2]: archive.read(name) for name in archive.namelist()}


def choose_format(page, label):
    button(page, "Export to another format").click()
    page.get_by_label(label).check()


def exported(page, label):
    choose_format(page, label)
    return unzipped(downloaded(page, button(page, "Download")))


@needs_shared
def test_arabic_is_imported_from_loose_files_and_runs_from_right_to_left(page):
    page.goto("/")
    page.get_by_label("Childless nodes").select_option("substitution")
    page.locator("input[type=file]").set_input_files(sorted((XMG / "arabtag").glob("*.xml")))
    notes = page.get_by_role("region", name="How it was read")
    expect(notes).to_be_visible()
    told = notes.get_by_role("listitem").all_text_contents()
    check_screen(page, "import-notes")
    button(page, "Open the grammar").click()

    visit(page, "Settings")
    imports = page.get_by_role("region", name="Imports")
    expect(imports).to_contain_text("childless nodes are substitution nodes")
    expect(imports.get_by_role("listitem")).to_have_text(told)
    check_screen(page, "imports")

    visit(page, "Parse")
    words = ["ينامُ", "عليٌ", "في", "ال", "منزلِ"]
    parse(page, " ".join(words), "1 derivation")
    assert from_the_right(page.get_by_role("list", name="Tokens").get_by_role("link")) == words
    for name in ("Derived tree", "HPSG parse"):
        assert from_the_right(figure(page, name).locator("[data-face=word]")) == words
    check_screen(page, "arabic-parse")


@needs_shared
def test_a_label_that_is_a_set_is_found_drawn_and_edited(page, site):
    grammar = f"/g/{site.import_grammar(XMG / 'probes')}/work"
    page.goto(f"{grammar}/search/trees?label=pp")
    page.get_by_role("link", name="va_21").click()
    node(page, "np|pp").click()
    field(page, "Label").fill("s | pp|np")
    field(page, "Label").press("Enter")
    expect(node(page, "s|pp|np")).to_be_visible()
    save(page)
    visit(page, "Parse")
    parse(page, "va va kim", "1 derivation")


def meanings(trees, lemmas):
    """The frame of each tree, and the class of each lemma's, from the XML alone."""
    frames = {
        entry.get("name"): [
            (e.tag, e.get("name"), e.get("val")) for e in entry.iterfind("frame//*")
        ]
        for entry in fromstring(trees).iter("entry")
    }
    classes = {
        (lemma.get("name"), each.get("name"))
        for lemma in fromstring(lemmas).iter("lemma")
        for each in lemma.iter("semclass")
    }
    return frames, classes


@needs_shared
def test_frames_survive_edits_in_the_drawing_the_text_and_the_lexicon(page, site):
    folder = XMG / "caused-motion"
    grammar = f"/g/{site.import_grammar(folder)}/work"
    open_tree(page, grammar, "n0V_13")
    node(page, "np").click()
    field(page, "Subscript").fill("subject")
    field(page, "Subscript").press("Enter")
    page.get_by_role("tab", name="Text").click()
    text = page.get_by_role("textbox", name="Tree as text")
    expect(text).to_contain_text("np_subject!")
    text.press("Control+End")
    page.keyboard.insert_text("\n    np_subject.t:<edited> = yes")
    expect(entries(page)).to_contain_text("edited")
    save(page)
    visit(page, "Lexicon")
    rows(page).filter(has_text="dance").click()
    field(page, "Comment").fill("Also of horses.")
    save_row(page)

    files = exported(page, "XMG XML")
    assert meanings(files["grammar.xml"], files["lemma.xml"]) == meanings(
        (folder / "grammar.xml").read_bytes(), (folder / "lemma.xml").read_bytes()
    )
    entry = fromstring(files["grammar.xml"]).find("entry[@name='n0V_13']")
    [subject] = entry.findall(".//node[@type='subst']")
    assert subject.find(".//f[@name='edited']") is not None
    actor = entry.find("frame//f[@name='actor']/sym")
    assert subject.find(".//f[@name='i']/sym").get("varname") == actor.get("varname")


@needs_shared
def test_a_folder_of_tdl_is_compiled_with_the_selection_features_chosen(page, tmp_path):
    folder = shutil.copytree(SHARED / "grammars" / "lkb" / "g5lex", tmp_path / "g5lex")
    # More files than one request may carry.
    write_folder(folder, {f"notes/{number}.txt": "" for number in range(100)})
    page.goto("/")
    field(page, "Selection features").fill("NOSUCH")
    with page.expect_file_chooser() as chooser:
        button(page, "A folder…").click()
    chooser.value.set_files(folder)
    expect(page.get_by_role("alert")).to_contain_text("NOSUCH")
    field(page, "Selection features").fill("SPR, COMPS")
    button(page, "Import again with these choices").click()
    notes = page.get_by_role("region", name="How it was read")
    expect(notes).to_contain_text("selection features: SPR, COMPS")
    button(page, "Open the grammar").click()
    visit(page, "Parse")
    parse(page, "this dog barks", "1 derivation")


def test_a_draft_is_exported_with_what_the_format_could_not_hold(page, sample):
    page.goto(f"{sample}/trees")
    choose_format(page, "HPSG as JSON")
    assert "barks" in json.loads(downloaded(page, button(page, "Download")).read_bytes())["words"]

    choose_format(page, "HPSG in TDL")
    page.get_by_role("dialog").get_by_label("Lexicon").select_option("typed")
    field(page, "Sentences").fill("Kim sleeps.")
    check_screen(page, "export")
    lexicon = unzipped(downloaded(page, button(page, "Download")))["lexicon.tdl"]
    assert (b'"sleeps"' in lexicon, b'"barks"' in lexicon) == (True, False)

    page.reload()
    assert any(name.endswith(".gram") for name in exported(page, "The XTAG layout"))
    losses = page.get_by_role("region", name="What the format could not hold")
    expect(losses).to_contain_text("an abbreviation is written out")
    check_screen(page, "export-losses")


def test_a_suite_in_a_code_page_is_run_and_downloaded(page, sample):
    page.goto(f"{sample}/suites")
    button(page, "New suite").click()
    table = "Mine\nsentence;ok\nZoé sleeps.;a\n".encode("cp1252")
    upload = {"name": "Old.csv", "mimeType": "text/csv", "buffer": table}
    page.locator("input[type=file]").set_input_files(upload)
    button(page, "Add").click()
    expect(page.get_by_role("alert")).to_contain_text("Old.csv, line 3: byte 0xE9")
    field(page, "Encoding").fill("windows-1252")
    field(page, "Encoding").blur()
    button(page, "Add").click()
    expect(page.get_by_text("stands above the header and is left out: Mine")).to_be_visible()
    button(page, "Run").click()
    expect(page.get_by_text("1 of 1 grammatical parsed")).to_be_visible()

    button(page, "Download the run").click()
    check_screen(page, "run-downloads")
    table = downloaded(page, page.get_by_role("menuitem", name="CSV")).read_text("utf-8-sig")
    assert '"Zoé sleeps."' in table
    button(page, "Download the run").click()
    profile = unzipped(downloaded(page, page.get_by_role("menuitem", name="profile")))
    assert '"Zoé"' in profile["result"].decode()
