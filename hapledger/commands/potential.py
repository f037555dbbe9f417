"""Work out the potential to emit from the design rates, before and after the permit's limits."""

from argparse import ArgumentParser, Namespace

from annual.core.as_json import potential_data
from annual.core.potential import Potential
from annual.core.sheets.potential import potential_sheet
from common.faults import Refused
from hapledger.commands.reporting import add_output, add_source, plant_to_report, write_form

EXAMPLES = ["hapledger potential plant.xlsx", "hapledger potential --installation 000-0001 --format json"]


def configure(parser: ArgumentParser) -> None:
    add_source(parser)
    add_output(parser)


def run(arguments: Namespace) -> int:
    with plant_to_report(arguments) as reading:
        potential = Potential(reading.plant)
        if potential.faults:  # a program would take a total that lacks a rate for the whole
            raise Refused(potential.faults)
        write_form(arguments, potential_sheet(potential), potential_data(potential), reading.warnings)
    return 0
