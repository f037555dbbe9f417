"""The `hapledger` command. Its flags and exit statuses are a public contract."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from common.faults import Refused
from common.words import counted
from hapledger.commands import (
    annual,
    backup,
    export,
    import_,
    periodic,
    potential,
    report,
    reset_password,
    restore,
    sds,
    send_alerts,
    serve,
    verify,
)
from hapledger.database import explaining_failures
from hapledger.help import (
    BAD_INPUT,
    DESCRIPTION,
    INTERRUPTED,
    description,
    epilog,
    overall_epilog,
    summary,
    version_line,
)

COMMANDS = {
    "serve": serve,
    "report": report,
    "periodic": periodic,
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
    _write_any_letter()
    words = list(sys.argv[1:] if argv is None else argv)
    if not words or (words[0].startswith("-") and words[0] not in ("-h", "--help", "--version")):
        words.insert(0, "serve")
    arguments = build_parser().parse_args(words)
    try:
        with explaining_failures():
            return int(COMMANDS[arguments.command].run(arguments))
    except Refused as refusal:
        print(
            refusal,
            f"{counted(len(refusal.faults), 'fault')}; nothing was changed.",
            sep="\n",
            file=sys.stderr,
        )
        return BAD_INPUT
    except KeyboardInterrupt:
        print("Interrupted.", file=sys.stderr)
        return INTERRUPTED


def _write_any_letter() -> None:
    """Into a file or a pipe, Windows would write its local code page, which lacks some of users' letters."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            is_settled = stream.isatty() or "PYTHONIOENCODING" in os.environ
            stream.reconfigure(encoding=None if is_settled else "utf-8", errors="backslashreplace")


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="hapledger",
        description=DESCRIPTION,
        epilog=overall_epilog(),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument(
        "--version", action="version", version=version_line(), help="show the release and exit"
    )
    commands = parser.add_subparsers(dest="command", required=True, title="commands", metavar="COMMAND")
    for name, module in COMMANDS.items():
        module.configure(
            commands.add_parser(
                name,
                help=summary(module),
                description=description(module),
                epilog=epilog(module),
                formatter_class=argparse.RawDescriptionHelpFormatter,
            )
        )
    return parser
