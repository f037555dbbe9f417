"""Runs the `hapledger` commands of the README, of docs/ and of `--help`.

In a fenced block, a command is a line that starts with `hapledger` or `uv run hapledger`. A page's commands run in
order, in the folder that `at_a_plant` lays out. Each must exit with 0, or with N if it ends in `# exits with N`.
One with brackets, or with PLANT, ID, FILE or USERNAME, is a synopsis: it is not run, but its flags and choices must
be in the command's `--help`.
"""

import re
import shlex
import shutil
import sys
from pathlib import Path

import pytest

from hapledger import help
from hapledger.cli import COMMANDS, main
from plantfile.core.read import read_plant
from plantfile.core.write import plant_workbook
from tests.datasheets.pdfs import sds_pdf
from tests.hapledger.serving import PASSWORD, serving
from tests.plants import BOAT_PLANT_FOLDER

CHECKOUT = Path(__file__).parents[2]


def commands_in(text):
    blocks = re.findall(r"^ *```.*\n((?:.*\n)*?) *```", text, re.MULTILINE)
    joined = re.sub(r" *\\\n *|\n +(?=[\[(])", " ", "".join(blocks))
    return re.findall(r"^ *(?:\$ )?(?:uv run )?(hapledger(?: .*)?)$", joined, re.MULTILINE)


def is_synopsis(command):
    return bool(re.search(r"[\[(]| (PLANT|ID|FILE|USERNAME)\b", command.partition(" #")[0]))


PAGES = {
    path.name: commands_in(path.read_text(encoding="utf-8"))
    for path in [CHECKOUT / "README.md", *sorted(CHECKOUT.glob("docs/*.md"))]
}
PAGES["--help"] = [*help.EXAMPLES, *(each for module in COMMANDS.values() for each in module.EXAMPLES)]
TO_RUN = {page: [each for each in commands if not is_synopsis(each)] for page, commands in PAGES.items()}


@pytest.fixture
def at_a_plant(python, tmp_path):
    """The demo's plant file as `plant.xlsx`, `plant/` and `plantfile/demo/`, with `usage.csv` and `sheet.pdf`.

    The database holds that plant, whose ID is 000-0001, and the user `administrator`.
    """
    for name in ("plant", "plantfile/demo"):
        shutil.copytree(BOAT_PLANT_FOLDER, tmp_path / name)
    shutil.copy(BOAT_PLANT_FOLDER / "usage.csv", tmp_path)
    (tmp_path / "plant.xlsx").write_bytes(plant_workbook(read_plant(BOAT_PLANT_FOLDER).plant))
    (tmp_path / "sheet.pdf").write_bytes(sds_pdf())
    done = python("""
        from accounts.models import User
        from hapledger.cli import main
        User.objects.create_superuser("administrator")
        raise SystemExit(main(["import", "plant"]))
    """)
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("page", [page for page, commands in TO_RUN.items() if commands])
def test_the_commands_run(page, at_a_plant, hapledger, environment, tmp_path):
    for command in TO_RUN[page]:
        words = shlex.split(command, comments=True)[1:]
        if not words or re.match("serve|--host|--port|--no-browser", words[0]):
            with serving([sys.executable, "-m", "hapledger", *words], environment, tmp_path) as (_, visitor):
                assert visitor.open("/healthz").content == b"ok\n"
        else:
            expected = re.search(r"# exits with (\d+)", command)
            done = hapledger(*words, typed=f"{PASSWORD}\n")
            assert done.returncode == (int(expected[1]) if expected else 0), f"{command}\n{done.stderr}"


def help_of(name, capsys):
    with pytest.raises(SystemExit) as stop:
        main([name, "--help"])
    assert stop.value.code == 0, name
    return capsys.readouterr().out


def flags_in(text):
    return set(re.findall(r"--[a-z-]+", text)) - {"--help"}


def name_in(synopsis):
    return synopsis.split()[1].strip("[]")


def test_a_synopsis_names_only_what_the_command_takes(capsys):
    for synopsis in [each for commands in PAGES.values() for each in commands if is_synopsis(each)]:
        said = help_of(name_in(synopsis), capsys)
        assert flags_in(synopsis) <= flags_in(said), synopsis
        for choices in re.findall(r"\w+(?:\|\w+)+", synopsis):
            assert f"{{{choices.replace('|', ',')}}}" in said, synopsis


@pytest.mark.parametrize("name", COMMANDS)
def test_each_command_is_explained_in_its_help_and_in_the_manual(name, capsys):
    said = help_of(name, capsys)
    assert "examples:\n  hapledger" in said and "exit status:\n  0  done" in said
    documented = " ".join(each for each in PAGES["running.md"] if each.split()[1:] and name_in(each) == name)
    assert documented and flags_in(documented) == flags_in(said.partition("\n\n")[0])


def test_commands_are_found_in_fenced_blocks_only():
    text = (
        "hapledger is\n```sh\nuv run hapledger\nuv run pytest\nhapledger report \\\n  a\n```\nhapledger was\n"
    )
    assert commands_in(text) == ["hapledger", "hapledger report a"]
