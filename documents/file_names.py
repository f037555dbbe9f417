"""The name under which an attached file leaves again."""

from pathlib import PurePosixPath

from django.utils.text import slugify

# Opening one of these runs nothing. Any other ending, such as .html, .svg or .exe, gets ".txt" after it.
PASSIVE_ENDINGS = {
    "pdf",
    "png",
    "jpg",
    "jpeg",
    "gif",
    "tif",
    "tiff",
    "heic",
    "txt",
    "csv",
    "xlsx",
    "docx",
    "odt",
    "ods",
    "eml",
    "msg",
    "zip",
}


def safe_name(name: str) -> tuple[str, str]:
    """The stem and the ending."""
    path = PurePosixPath(name)
    ending = slugify(path.suffix)[:10]
    return slugify(path.stem)[
        :80
    ] or "document", ending if ending in PASSIVE_ENDINGS else f"{ending}.txt".lstrip(".")
