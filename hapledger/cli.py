"""The `hapledger` command. Its flags and exit statuses are a public contract."""

import argparse
import io
import sys
from collections.abc import Sequence
from importlib.metadata import version

from common.faults import Refused
from common.words import counted
from hapledger.commands import (
    annual,
    backup,
    export,
    import_,
    potential,
    report,
    reset_password,
    restore,
    sds,
    send_alerts,
    serve,
    verify,
)

BAD_INPUT = 2
COMMANDS = {
    "serve": serve,
    "report": report,
    "annual": annual,
    "potential": potential,
    "import": import_,
    "export": export,
    "sds": sds,
    "send-alerts": send_alerts,
    "verify": verify,
    "backup": backup,
    "restore": restore,
    "reset-password": reset_password,
}


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a Windows console lacks some of users' letters
    words = list(sys.argv[1:] if argv is None else argv)
    if not words or (words[0].startswith("-") and words[0] not in ("-h", "--help", "--version")):
        words.insert(0, "serve")
    arguments = _parser().parse_args(words)
    try:
        return int(COMMANDS[arguments.command].run(arguments))
    except Refused as refusal:
        print(
            refusal,
            f"{counted(len(refusal.faults), 'fault')}; nothing was changed.",
            sep="\n",
            file=sys.stderr,
        )
        return BAD_INPUT


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="hapledger",
        description="Hazardous air pollutant records for fiberglass plants. With no command, it serves the app.",
        epilog="Exit status: 0 done; 2 bad input; 3 from --check unless it complies, or a mismatch in verify.",
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {version('hapledger')}")
    commands = parser.add_subparsers(dest="command", required=True)
    for name, module in COMMANDS.items():
        module.configure(commands.add_parser(name, help=module.__doc__, description=module.__doc__))
    return parser
