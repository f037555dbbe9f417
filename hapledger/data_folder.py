"""Where the database and the secret key live."""

import os
import secrets
import tempfile
from pathlib import Path

import platformdirs

DATABASE_FILE = "hapledger.sqlite3"


def named_folder() -> Path:
    """It may not exist."""
    folder = Path(
        os.environ.get("HAPLEDGER_DATA") or platformdirs.user_data_path("hapledger", appauthor=False)
    )
    return folder.expanduser().resolve()


def data_folder() -> Path:
    folder = named_folder()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def secret_key(folder: Path) -> str:
    path = folder / "secret-key"
    if not path.exists():
        # Written aside and moved in, so that a crash leaves no half key. Only its owner can read the file.
        with tempfile.NamedTemporaryFile("w", encoding="ascii", dir=folder, delete=False) as draft:
            draft.write(secrets.token_urlsafe(50))
        Path(draft.name).replace(path)
    return path.read_text(encoding="ascii").strip()
