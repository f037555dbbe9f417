"""The words of `--help` and `--version`."""

import platform
import textwrap
from collections.abc import Iterable, Mapping
from importlib.metadata import version
from types import ModuleType

BAD_INPUT, INTERRUPTED = 2, 130
DESCRIPTION = """Hazardous air pollutant records for fiberglass plants.
With no command, it runs the app and opens it in a browser."""
EXAMPLES = [
    "hapledger",
    "hapledger import plant.xlsx",
    "hapledger report --installation 000-0001",
    "hapledger report --help",
]

_STATUSES = {0: "done", BAD_INPUT: "bad input: each fault is on standard error, and nothing was changed"}
_VARIABLES = {
    "HAPLEDGER_DATA": "the folder that holds the records and backups",
    "DATABASE_URL": "a PostgreSQL database to use in place of SQLite",
    "HAPLEDGER_URL": "the address that people type, behind a proxy",
    "HAPLEDGER_SMTP_URL": "the mail server, as smtp://user:password@host:587",
    "HAPLEDGER_MAIL_FROM": "the address that mail comes from",
}


def version_line() -> str:
    """With what a report of a fault needs."""
    return f"hapledger {version('hapledger')} (Python {platform.python_version()} on {platform.system()})"


def summary(command: ModuleType) -> str:
    return (command.__doc__ or "").partition("\n")[0]


def description(command: ModuleType) -> str:
    return "\n\n".join(textwrap.fill(part, 78) for part in (command.__doc__ or "").split("\n\n"))


def epilog(command: ModuleType) -> str:
    statuses = _STATUSES | getattr(command, "STATUSES", {})
    return _section("examples", command.EXAMPLES) + _section("exit status", _table(statuses))


def overall_epilog() -> str:
    statuses = _STATUSES | {3: "report --check: it does not comply; verify: a mismatch"}
    return (
        _section("examples", EXAMPLES)
        + _section("settings, as environment variables", _table(_VARIABLES))
        + _section("exit status", _table(statuses))
    )


def _section(title: str, lines: Iterable[str]) -> str:
    return f"{title}:\n" + "".join(f"  {line}\n" for line in lines) + "\n"


def _table(rows: Mapping[int, str] | Mapping[str, str]) -> list[str]:
    width = max(len(str(key)) for key in rows)
    return [f"{key!s:{width}}  {meaning}" for key, meaning in rows.items()]
