"""The permit's monthly form, described once for the workbook and the printable page.

Every value comes from the ledger. The formula beside it lets Excel reach the same figure from the inputs shown.
"""

from compliance.reports.permit_form.form import permit_form

__all__ = ["permit_form"]
