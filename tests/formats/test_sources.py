import io
import os
import stat
import tarfile
import unicodedata
import zipfile

import pytest

from rental import formats
from rental.errors import RentalError
from rental.formats import archives, native
from tests.support.files import tarred, write_folder, zipped
from tests.support.small_xtag import FILES

PACKERS = {
    "zip": zipped,
    "tar": tarred,
    "tar.gz": lambda files: tarred(files, "gz"),
    "tar.bz2": lambda files: tarred(files, "bz2"),
    "tar.xz": lambda files: tarred(files, "xz"),
    "a tar in a zip": lambda files: zipped({"english.tgz": tarred(files, "gz")}),
    "a zip in a zip with a leaflet": lambda files: zipped(
        {"g/english.zip": zipped(files), "g/README.txt": "Unpack me", "g/Thumbs.db": ""}
    ),
    "a Windows zip": lambda files: zipped({n.replace("/", "\\"): c for n, c in files.items()}),
}


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    return formats.load(write_folder(tmp_path_factory.mktemp("small"), FILES))


@pytest.fixture
def load_bytes(tmp_path):
    """The name says nothing of the format: the content has to."""
    return lambda data: formats.load(write_folder(tmp_path, {"upload": data}) / "upload")


def inside(folder, files):
    return {f"{folder}/{name}": content for name, content in files.items()}


@pytest.mark.parametrize("pack", PACKERS.values(), ids=PACKERS)
def test_an_archive_reads_as_its_folder_does(pack, small, load_bytes):
    assert load_bytes(pack(FILES)) == small
    assert load_bytes(pack(native.files(small))) == small


def test_wrapping_folders_and_litter_are_passed_over(small, load_bytes):
    litter = {"__MACOSX/release/small.gram": b"\0\5", "release/english/._small.gram": b"\0\5"}
    assert load_bytes(zipped(inside("release/english", FILES) | litter)) == small


def test_the_main_file_chooses_among_grammars(small, tmp_path):
    write_folder(tmp_path, {**FILES, "other.gram": ""})
    with pytest.raises(RentalError, match=r"several grammars \(other.gram, small.gram\)"):
        formats.load(tmp_path)
    assert formats.load(tmp_path / "small.gram") == small


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "found no grammar"),
        (b"Kim sleeps.\n", "found no grammar; expected .* grammar.rental or an XTAG .gram file"),
        (zipped({"notes.txt": "hello"}), "found no grammar"),
        (b"Rar!\x1a\x07\x01\0", "RAR archives are not read"),
        (zipped({"é": "NFC", "e\u0301": "NFD"}), "two different files named é"),
        (zipped(FILES)[:-200], "damaged or cut short"),
        (tarred(FILES, "gz")[:-200], "damaged or cut short"),
        (tarred(FILES)[:2000], "damaged or cut short"),
        (zipped(inside("..", FILES)), "leads outside the archive"),
        (zipped({"a.zip": zipped({"b.zip": zipped({"c.zip": zipped(FILES)})})}), "nested"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_upload_is_named_with_its_cause(data, cause, load_bytes):
    with pytest.raises(RentalError, match=f"^upload: .*{cause}"):
        load_bytes(data)


@pytest.mark.parametrize("packer", ["zip", "tar.gz"])
def test_an_archive_that_unpacks_too_large_is_refused(packer, load_bytes, monkeypatch):
    monkeypatch.setattr(archives, "MAX_UNPACKED_BYTES", 2**20)
    with pytest.raises(RentalError, match="larger than 1 MB unpacked"):
        load_bytes(PACKERS[packer]({**FILES, "padding": b" " * 2**20}))


def test_a_missing_path_is_named(tmp_path):
    with pytest.raises(RentalError, match="absent: cannot be read: No such file"):
        formats.load(tmp_path / "absent")


def test_a_pipe_is_refused_and_not_waited_on(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with pytest.raises(RentalError, match="not a regular file"):
        formats.load(tmp_path / "pipe")


def test_a_link_out_of_the_folder_is_not_followed(tmp_path):
    lexicon = write_folder(tmp_path / "grammar", FILES) / "syntax/syntax.flat"
    lexicon.symlink_to(lexicon.rename(tmp_path / "elsewhere"))
    with pytest.raises(RentalError, match=r"syntax.flat: is a link that leads outside"):
        formats.load(tmp_path / "grammar")


def with_link(kind, files, name, target):
    if kind == "zip":
        member = zipfile.ZipInfo(name)
        member.external_attr = stat.S_IFLNK << 16
        return zipped({**files, member: target})
    member, stream = tarfile.TarInfo(name), io.BytesIO(tarred(files))
    member.type, member.linkname = kind, target
    with tarfile.open(fileobj=stream, mode="a") as archive:
        archive.addfile(member)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("kind", "target"),
    [("zip", "../words"), (tarfile.SYMTYPE, "../words"), (tarfile.LNKTYPE, "./words")],
)
def test_a_link_is_followed_within_its_archive_and_no_further(
    kind, target, small, load_bytes, tmp_path
):
    files, name = inside("g", native.files(small)), "g/lexicon.txt"
    files["words"] = files.pop(name)
    assert load_bytes(with_link(kind, files, name, target)) == small
    on_disk = write_folder(tmp_path, {"words": files["words"]}) / "words"
    for elsewhere in (str(on_disk), "lexicon.txt"):
        with pytest.raises(
            RentalError, match=f"{name}: is a link to a file that the archive lacks"
        ):
            load_bytes(with_link(kind, files, name, elsewhere))


@pytest.mark.parametrize("as_native", [False, True])
def test_progress_counts_up_to_its_total(as_native, small, tmp_path):
    calls = []
    write_folder(tmp_path, native.files(small) if as_native else FILES)
    formats.load(tmp_path, progress=lambda *call: calls.append(call))
    assert calls == [("Reading", done, 6) for done in range(7)]


SAVINGS = {
    "a byte order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16 on Windows": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "NFD on a Mac": lambda text: unicodedata.normalize("NFD", text).replace("\n", "\r").encode(),
    "blank lines around": lambda text: f"\n \n{text}\n\t\n".encode(),
    "a code page": lambda text: text.encode("gb18030"),
}


@pytest.mark.parametrize("save", SAVINGS.values(), ids=SAVINGS)
def test_files_read_the_same_however_they_were_saved(save, small, tmp_path):
    own = {name: content.decode() for name, content in native.files(small).items()}
    for name, files in (("xtag", FILES), ("native", own)):
        write_folder(tmp_path / name, {path: save(text) for path, text in files.items()})
        assert formats.load(tmp_path / name, encoding="gb18030") == small


@pytest.mark.parametrize("name", ["lexicon.txt", "families/lex.family", "syntax/syntax.flat"])
def test_a_file_that_notepad_renamed_is_not_passed_over(name, small, load_bytes):
    files = dict(FILES) if name in FILES else native.files(small)
    files[f"{name}.txt"] = files.pop(name)
    with pytest.raises(RentalError, match=f"{name}.txt"):
        load_bytes(zipped(files))
