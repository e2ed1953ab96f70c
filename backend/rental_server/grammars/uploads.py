"""Files as they are sent, with the choices that they leave open."""

import posixpath
from typing import Annotated, Any

from django.conf import settings
from django.core.files.uploadedfile import UploadedFile
from pydantic import AfterValidator, WithJsonSchema
from rest_framework.request import Request

from rental import formats
from rental.errors import RentalError
from rental.formats.text import check_encoding
from rental_server.api.errors import Refusal, invalid
from rental_server.api.typed import Input, Line, Text, Word
from rental_server.grammars.archives import zipped

_BINARY = WithJsonSchema({"type": "string", "format": "binary"})


def _known(encoding: str) -> str:
    try:
        check_encoding(encoding)
    except RentalError as error:
        raise ValueError(str(error)) from None
    return encoding


class Upload(Input):
    """`encoding` is for files that are not in Unicode."""

    file: Annotated[UploadedFile, _BINARY]  # type: ignore[type-arg]
    encoding: Annotated[Word, AfterValidator(_known)] | None = None

    def content(self) -> bytes:
        _check_size(self.file.size or 0)
        return bytes(self.file.read())


class GrammarUpload(Upload):
    """`file` is a zip or tar, or is given once for each of a grammar's files.

    `paths` then has the path of each within a folder, a line each, if they lie in one.
    `childless` is for XMG XML. `selection` names the selection features of a TDL grammar, with
    commas between.
    """

    paths: Text = ""
    childless: formats.Childless | None = None
    selection: Line = ""

    def for_job(self, request: Request) -> tuple[dict[str, Any], bytes]:
        """A job's arguments and its one file."""
        files = request.FILES.getlist("file")
        paths = self.paths.splitlines() or [each.name or "" for each in files]
        if len(paths) != len(files):
            raise invalid("paths", "give a path for each file")
        if repeated := [path for path in paths if paths.count(path) > 1]:
            raise invalid("file", f"two of the files are named {repeated[0]}")
        selection = self.selection.replace(",", " ").split()
        choices = {"encoding": self.encoding, "childless": self.childless, "selection": selection}
        if len(files) == 1:
            return {"file_name": self.file.name, "choices": choices}, self.content()
        _check_size(sum(each.size or 0 for each in files))
        archive = zipped({path: each.read() for path, each in zip(paths, files, strict=True)})
        return {"file_name": _name_of(paths), "choices": choices}, archive


def _name_of(paths: list[str]) -> str:
    """Their folder's name, or else the first of them."""
    folders = {path.partition("/")[0] if "/" in path else "" for path in paths}
    if len(folders) == 1 and (folder := folders.pop()):
        return folder[:100]
    return f"{posixpath.basename(min(paths))[:100]} and {len(paths) - 1} more"


def _check_size(size: int) -> None:
    if size > settings.MAX_UPLOAD_BYTES:
        limit = settings.MAX_UPLOAD_BYTES // 2**20
        raise Refusal(413, "too_large", f"an upload may have {limit} MB at most", field="file")
