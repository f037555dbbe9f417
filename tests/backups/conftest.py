import pytest

from tests.plants import tables, write


@pytest.fixture
def site(settings, tmp_path):
    """A data folder of its own, for a test in this process."""
    settings.DATA_FOLDER = tmp_path / "site"
    settings.DATA_FOLDER.mkdir()
    return settings.DATA_FOLDER


@pytest.fixture
def on_sqlite(environment):
    environment["DATABASE_URL"] = ""


@pytest.fixture
def stored(hapledger, tmp_path):
    """The small plant, for tests of the command."""
    assert hapledger("import", write(tmp_path / "plant", tables())).returncode == 0
