"""Everything that an inspector asks for about a range of months, in one zip file."""

import hashlib
import zipfile
from collections.abc import Iterable
from dataclasses import dataclass
from typing import IO

from django.db.models import Q
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.text import slugify

from common.months import Month
from common.sheets.data import write_tables
from common.sheets.xlsx import write_sheets
from common.web.database import consistent_read
from compliance.core.plant import Plant
from compliance.core.status import Standing
from compliance.reports.permit_form import permit_form
from compliance.reports.wording import is_usual
from compliance.services.cases import letter_for
from compliance.services.loading import load_plant
from documents.file_names import safe_name
from documents.models import Document, Kind
from inspection.core.frozen import cut_to
from inspection.services.versions import version_sheet
from installations.models import Installation
from materials.core.sds import Material, Revision
from plantfile.core.write import plant_workbook


@dataclass(frozen=True)
class Entry:
    path: str
    what: str
    sha256: str


@consistent_read()
def write_bundle(installation: Installation, first: Month, last: Month, output: IO[bytes]) -> None:
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        _Bundle(installation, load_plant(installation), first, last, archive).write()


class _Bundle:
    def __init__(
        self, installation: Installation, plant: Plant, first: Month, last: Month, archive: zipfile.ZipFile
    ) -> None:
        self.installation, self.plant, self.first, self.last, self.archive = (
            installation,
            plant,
            first,
            last,
            archive,
        )
        self.entries: list[Entry] = []
        self.gaps: list[str] = []
        self.standings = [Standing(plant, month) for month in first.through(last)]
        # The earliest month that is in any of the range's values.
        self.since = min(standing.months[0] for standing in self.standings)

    def write(self) -> None:
        installation = self.installation
        forms = write_sheets(permit_form(self.plant, self.first, self.last))
        self._add(
            f"forms/forms-{self.first}-to-{self.last}.xlsx", "The monthly forms, from today's records", forms
        )
        versions = installation.versions.filter(month__range=(self.first, self.last))
        for version in versions.iterator(chunk_size=20):
            path = f"forms/signed-{version.month}-version-{version.number}.xlsx"
            self._add(path, f"{version}, as signed by {version.who}", write_sheets([version_sheet(version)]))
        self._add_records()
        self._add_sds()
        self._add_cases()
        self._add_documents(
            installation.documents.filter(
                Q(month=None) | Q(month__range=(self.since, self.last)), revision=None
            ).exclude(kind=Kind.REPORT),
            "documents",
        )
        self._add_history()
        latest = {version.month: version for version in versions.defer("frozen")}
        context = {
            **vars(self),
            "months": [(standing, latest.get(standing.month)) for standing in self.standings],
            "lists_limits": not all(is_usual(limit) for each in self.standings for limit in each.limits),
            "cases": installation.cases.filter(month__range=(self.first, self.last)),
            "duties": installation.duties.filter(
                Q(due__range=(self.first.first_day, self.last.last_day))
                | Q(done_on__range=(self.first.first_day, self.last.last_day))
            ),
            "seal": installation.versions.values_list("digest", flat=True).last(),
            "now": timezone.now(),
        }
        self.archive.writestr("index.html", render_to_string("inspection/bundle_index.html", context))

    def _add(self, path: str, what: str, content: bytes) -> None:
        self.archive.writestr(path, content)
        self.entries.append(Entry(path, what, hashlib.sha256(content).hexdigest()))

    def _add_documents(self, documents: Iterable[Document], folder: str) -> None:
        for document in documents:
            stem, ending = safe_name(document.name)
            what = f"{Kind(document.kind).label}: {document.subject}. {document.note}".strip()
            self._add(f"{folder}/{document.pk}-{stem}.{ending}", what, bytes(document.content.data))

    def _add_records(self) -> None:
        """Only where the plant keeps more than the forms' monthly lines, which an inspector may want to add up."""
        plant = cut_to(self.plant, set(self.since.through(self.last)))
        records = plant.records
        by_day = any(limit.goes_by_dates for each in self.standings for limit in each.limits)
        if records.operation or records.waste or records.own_methods or by_day:
            what = f"The records from {max(self.since, records.first_month).name} on, as a plant file"
            self._add("plant-file.xlsx", what, plant_workbook(plant))
        self.gaps += [
            f"The waste of {each.material} from {each.point} in {each.month.name} names no manifest."
            for each in records.waste
            if records.waste_credit and not each.manifest
        ]

    def _add_sds(self) -> None:
        """Of the earlier months too, which are in the range's rolling totals."""
        used: dict[tuple[int | None, int | None], tuple[Material, Revision]] = {}
        for month in self.since.through(self.last):
            used |= {
                (line.material.pk, line.revision.pk): (line.material, line.revision)
                for line in self.plant.ledger.lines(month)
            }
        header = (
            "Material",
            "SDS",
            "Density, lb/gal",
            "Ingredient",
            "CAS number",
            "As printed",
            "Used, %",
            "Counts as",
        )
        rows = [
            (
                material.name,
                sds.label,
                sds.lb_per_gal or "",
                each.chemical,
                each.cas,
                each.printed,
                each.percent or "",
                each.identity.verdict,
            )
            for material, sds in used.values()
            for each in sds.ingredients
        ]
        self._add(
            "sds/sds-revisions-used.xlsx",
            "The SDS revisions used, as entered",
            write_tables({"SDS revisions": (header, rows)}),
        )
        for (_, pk), (material, sds) in used.items():
            documents = list(self.installation.documents.filter(revision=pk))
            self._add_documents(documents, f"sds/{slugify(material.name)[:60] or 'material'}")
            if not any(document.kind == Kind.SDS for document in documents):
                self.gaps.append(f"No file is attached for the {sds.label} for {material.name}.")

    def _add_cases(self) -> None:
        for case in self.installation.cases.filter(month__range=(self.first, self.last)):
            if not case.letter and not case.closed_on:
                what = (
                    f"Exceedance report for {case.month.name}, from today's records; not a copy of one sent"
                )
                self._add(f"exceedances/{case.month}-letter.pdf", what, letter_for(case, self.plant))
            if not case.sent_on and not case.closed_on:
                self.gaps.append(f"The exceedance report for {case.month.name} is not marked as filed.")
        self._add_documents(
            self.installation.documents.filter(revision=None, kind=Kind.REPORT), "exceedances"
        )

    def _add_history(self) -> None:
        """Of the months in any of the range's totals, and of what is not tied to a month, whenever it was changed."""
        changes = self.installation.history.filter(Q(month=None) | Q(month__range=(self.since, self.last)))
        rows = (
            (
                f"{timezone.localtime(each.at):%Y-%m-%d %H:%M %Z}",
                each.who,
                each.sentence,
                each.reason,
                each.source,
            )
            for each in changes.order_by("pk")
        )
        history = write_tables({"History": (("When", "Who", "What", "Reason", "Through"), rows)})
        self._add("history.xlsx", "Who changed what, and when", history)
