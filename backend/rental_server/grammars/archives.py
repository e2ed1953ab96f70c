"""Files packed as one zip, for a job to take or to give."""

import io
import zipfile
from collections.abc import Mapping

from django.utils.text import slugify

from rental.progress import Progress, no_progress


def file_stem(name: str) -> str:
    return slugify(name, allow_unicode=True)[:50] or "grammar"


def as_download(
    stem: str, files: Mapping[str, bytes], progress: Progress = no_progress
) -> tuple[str, bytes]:
    """The name and content of a zip that unpacks to one folder."""
    inside = {f"{stem}/{path}": content for path, content in files.items()}
    return f"{stem}.zip", zipped(inside, zipfile.ZIP_DEFLATED, progress)


def zipped(
    files: Mapping[str, bytes],
    compression: int = zipfile.ZIP_STORED,
    progress: Progress = no_progress,
) -> bytes:
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", compression) as writer:
        for done, (path, content) in enumerate(files.items()):
            progress("Writing", done, len(files))
            writer.writestr(path, content)
    return archive.getvalue()
