"""The ledger as a careful consultant would build it in a spreadsheet, and LibreOffice's time to recalculate it.

It is fair to the spreadsheet: each lookup is made once a line, the SDS by binary search; no formula is volatile or
spans whole columns; and each SDS's percents stand ready as numbers.
"""

import subprocess
from pathlib import Path
from xml.sax.saxutils import escape

import xlsxwriter
from xlsxwriter.utility import xl_col_to_name

from common.numbers import ONE
from common.units import UNITS
from compliance.core.plant import Plant
from emissions.core import coefficients as published
from emissions.core.factors import Process
from emissions.core.methods import Cure, Method
from emissions.core.voc import VocFactor
from materials.core.hap_list import MMA, STYRENE, Hap

_MACRO = """Sub Measure
  Dim settings(0) As New com.sun.star.beans.PropertyValue
  settings(0).Name = "Hidden" : settings(0).Value = True
  book = StarDesktop.loadComponentFromURL("{address}", "_blank", 0, settings())
  Open "{results}" For Output As #1
  For turn = 0 To {runs}
    began = GetSystemTicks()
    book.calculateAll()
    Print #1, GetSystemTicks() - began
  Next
  For Each oneRow In book.Sheets.getByName("rolling").getCellRangeByName("totals").getData()
    For Each figure In oneRow
      Print #1, Str(figure)
    Next
  Next
  Close #1
  book.close(True)
End Sub"""


def write_workbook(plant: Plant, haps: list[Hap], path: Path) -> None:
    """`haps` start with styrene and MMA."""
    records, months = plant.records, plant.ledger.months_with_usage
    with xlsxwriter.Workbook(path) as book:

        def table(name: str, rows: list[list[object]]) -> None:
            page = book.add_worksheet(name)
            for index, row in enumerate(rows):
                page.write_row(index, 0, row)
            for column in range(len(rows[0])):
                letter = xl_col_to_name(column)
                book.define_name(f"{name}_{letter}", f"={name}!${letter}$1:${letter}${len(rows)}")

        table("materials", [[name, int(each.kind.has_methods)] for name, each in records.materials.items()])
        table(
            "points",
            [[code, each.method.value, each.control_percent / 100] for code, each in records.points.items()],
        )
        table(
            "units",
            [
                [name, UNITS.parse(name).convert(ONE), int(UNITS.parse(name).is_volume)]
                for name in UNITS.words
            ],
        )
        table("methods", [_method(method) for method in Method])
        table("sds", [
            [number * 100_000 + span.start, sds.lb_per_gal, sds.vsr_factor or 0,
             *(sum(each.percent for each in sds.contents if each.hap == hap) / 100 for hap in haps),
             VocFactor(material.kind, sds, Process(Method.MASS_BALANCE), ()).percent / 100]
            for number, material in enumerate(records.materials.values(), 1)
            for sds, span in material.spans
        ])  # fmt: skip
        table("usage", [
            [line.month.index, line.point, line.material, line.quantity, line.unit.name, str(line.method or ""),
             line.cure.value, *_line_formulas(row, len(haps))]
            for row, line in enumerate(records.usage, 1)
        ])  # fmt: skip
        columns = range(len(haps) + 2)
        table("months", [
            [month.index, *(f"=SUMIF(usage_A,A{row},usage_{xl_col_to_name(14 + column)})" for column in columns)]
            for row, month in enumerate(months, 1)
        ])  # fmt: skip
        letters = [xl_col_to_name(column + 1) for column in columns]
        table("rolling", [
            [f"=SUM(months!{letter}{max(row - 11, 1)}:{letter}{row})/2000" for letter in letters]
            for row in range(1, len(months) + 1)
        ])  # fmt: skip
        book.define_name("totals", f"=rolling!$A$1:${xl_col_to_name(columns[-1])}${len(months)}")


def _method(method: Method) -> list[object]:
    """Name, step, low slope, high slope, intercept, MMA, suppressant weight, and the two covered cures."""
    whole = published.EMITTED_WHOLE
    curve = published.OPEN_MOLDING_STYRENE.get(method) or published.CASTING.get((method, STYRENE), whole)
    mma = published.CASTING.get((method, MMA), whole if curve is whole else published.OPEN_MOLDING_MMA)
    high = curve.high or curve.low
    return [
        method.value, curve.step_percent / 100, curve.low.slope, high.scale * high.slope, high.scale * high.intercept,
        mma.low.slope, published.SUPPRESSANT_WEIGHT.get(method, 0),
        *(published.COVERED_CURE[cure].get(method, 1) for cure in (Cure.AFTER_ROLL_OUT, Cure.WITHOUT_ROLL_OUT)),
    ]  # fmt: skip


def _line_formulas(r: int, haps: int) -> list[str]:
    """Columns H to N find the rows and the pounds; from O on, each HAP, all combined, and VOC."""
    return [
        f"=MATCH(C{r},materials_A,0)",
        f"=MATCH(H{r}*100000+A{r},sds_A,1)",
        f"=MATCH(B{r},points_A,0)",
        f'=MATCH(IF(INDEX(materials_B,H{r})=0,"mass balance",IF(F{r}="",INDEX(points_B,J{r}),F{r})),methods_A,0)',
        f"=MATCH(E{r},units_A,0)",
        f"=D{r}*INDEX(units_B,L{r})*IF(INDEX(units_C,L{r})=1,INDEX(sds_B,I{r}),1)*(1-INDEX(points_C,J{r}))",
        f"=INDEX(sds_D,I{r})",
        f"=M{r}*IF(N{r}<INDEX(methods_B,K{r}),INDEX(methods_C,K{r})*N{r},INDEX(methods_D,K{r})*N{r}-INDEX(methods_E,K{r}))"
        f'*IF(G{r}="open",1-INDEX(methods_G,K{r})*INDEX(sds_C,I{r}),'
        f'IF(G{r}="{Cure.AFTER_ROLL_OUT}",INDEX(methods_H,K{r}),INDEX(methods_I,K{r})))',
        f"=M{r}*INDEX(sds_E,I{r})*INDEX(methods_F,K{r})",
        *(f"=M{r}*INDEX(sds_{xl_col_to_name(3 + index)},I{r})" for index in range(2, haps)),
        f"=SUM(O{r}:{xl_col_to_name(13 + haps)}{r})",
        f"=O{r}+P{r}+M{r}*MAX(INDEX(sds_{xl_col_to_name(3 + haps)},I{r})-N{r}-INDEX(sds_E,I{r}),0)",
    ]


def recalculate(soffice: str, path: Path, runs: int) -> tuple[list[float], list[float]]:
    """The seconds of each recalculation after a first, timed inside LibreOffice; and the rolling totals."""
    profile, output = path.parent / "profile", path.with_suffix(".txt")
    start = [soffice, f"-env:UserInstallation={profile.as_uri()}", "--headless"]
    subprocess.run([*start, "--terminate_after_init"], check=True, capture_output=True)
    macro = _MACRO.format(address=path.as_uri(), results=output.as_uri(), runs=runs)
    (profile / "user/basic/Standard/Module1.xba").write_text(
        '<script:module xmlns:script="http://openoffice.org/2000/script" script:name="Module1" '
        f'script:language="StarBasic">{escape(macro)}</script:module>',
        encoding="utf-8",
    )
    subprocess.run(
        [*start, "macro:///Standard.Module1.Measure"], check=True, capture_output=True, timeout=900
    )
    numbers = [float(line) for line in output.read_text(encoding="utf-8").split()]
    return [each / 1000 for each in numbers[1 : runs + 1]], numbers[runs + 1 :]
