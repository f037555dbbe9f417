"""Installed as docs/installing.md says, and run far from the checkout with ASCII as the system's encoding."""

import io
import json
import shutil
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import openpyxl
import pytest

from tests.datasheets.pdfs import sds_pdf
from tests.hapledger.serving import serving
from tests.pages import fields, soup, words
from tests.plants import tables, write

CHECKOUT = Path(__file__).parents[2]
ASCII = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
SERVED_AS = {"css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}


def run(*words, **options):
    done = subprocess.run(
        list(map(str, words)), capture_output=True, encoding="utf-8", timeout=900, **options
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture
def source(tmp_path):
    """The files that git would take, as they stand now."""
    for program in ("uv", "git"):
        if not shutil.which(program):
            pytest.skip(f"needs {program}")
    if not (CHECKOUT / ".git").exists():
        pytest.skip("needs the checkout's .git")
    folder = tmp_path / "source"
    for name in run(
        "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=CHECKOUT
    ).split("\0"):
        if (CHECKOUT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(CHECKOUT / name, folder / name)
    return folder


def wheel(source):
    run("uv", "build", "--python", sys.executable, cwd=source)  # by way of the source archive
    return next((source / "dist").glob("*.whl"))


def git_url(source):
    git = ["git", "-c", "user.name=tests", "-c", "user.email=tests@example.com", "-c", "commit.gpgsign=false"]
    for command in (["init"], ["add", "."], ["commit", "--message", "All of it"]):
        run(*git, *command, cwd=source)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("packaged", [wheel, git_url])
def test_an_installed_copy_works(packaged, source, environment, tmp_path):
    tools = {"UV_TOOL_DIR": str(tmp_path / "tools"), "UV_TOOL_BIN_DIR": str(tmp_path / "bin")}
    run(
        "uv",
        "tool",
        "install",
        "--python",
        sys.executable,
        packaged(source),
        env=environment | tools,
        cwd=tmp_path,
    )
    source.rename(tmp_path / "gone")
    program = shutil.which("hapledger", path=tmp_path / "bin")
    plain = {name: value for name, value in environment.items() if not name.startswith("PYTHON")} | ASCII

    assert list((tmp_path / "tools").rglob("hapledger-*.dist-info/licenses/LICENSE"))
    assert_the_commands_work(lambda *words: run(program, *words, env=plain, cwd=tmp_path), tmp_path)
    with serving([program], plain, tmp_path) as (_, visitor):
        assert_the_pages_work(visitor)


def assert_the_commands_work(hapledger, folder):
    assert hapledger("--version").startswith(f"hapledger {version('hapledger')} ")

    write(folder / "plant", tables(installation="Łódź Tubs,S-1,P-1,2026-01"))
    assert "Łódź Tubs" in hapledger("report", "plant")
    county = json.loads(
        hapledger("annual", "plant", "--year", "2026", "--form", "maricopa", "--format", "json")
    )
    assert county["lines"][0]["usage_lb"] == 1000 and county["lines"][0]["factor"] > 0

    # A PDF is read in a child process, and only the HAP list knows this chemical.
    (folder / "sheet.pdf").write_bytes(sds_pdf(rows=[("Methylbenzene", "108-88-3", "5 - 10")]))
    [ingredient] = json.loads(hapledger("sds", "sheet.pdf", "--format", "json"))["ingredients"]
    assert (ingredient["hap"], ingredient["percent"]) == ("Toluene", 10)


def assert_the_pages_work(visitor):
    start = visitor.become_the_administrator()
    dashboard = visitor.open("/plants/demo/", fields(start, "form[action='/plants/demo/']"))
    assert "Demo Boat Works" in words(dashboard)

    for page in (dashboard, visitor.open("/api/v1/docs")):
        tags = soup(page).select("link[rel=stylesheet], script[src], img[src]")
        addresses = [tag.get("href") or tag["src"] for tag in tags]
        assert {"css", "js"} <= {address.rpartition(".")[2] for address in addresses}
        for address in addresses:
            served = visitor.open(address)
            assert (served.type, bool(served.content)) == (SERVED_AS[address.rpartition(".")[2]], True), (
                address
            )

    form = openpyxl.load_workbook(io.BytesIO(visitor.open(f"{dashboard.url}form/workbook/").content)).active
    cells = [str(cell) for row in form.values for cell in row]
    assert any("Demo Boat Works" in cell for cell in cells) and any(cell.startswith("=SUM") for cell in cells)
