from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from common.sheets.cells import Sheet
from common.sheets.xlsx import CONTENT_TYPE, write_sheets
from common.web.pages import download


def page_or_workbook(
    request: HttpRequest, template: str, sheet: Sheet | None, **context: Any
) -> HttpResponse:
    """With nothing to download, the page says why."""
    if sheet and "excel" in request.GET:
        return download(write_sheets([sheet]), CONTENT_TYPE, sheet.title, "xlsx")
    return render(request, template, {"parts": sheet.blocks[1:] if sheet else [], **context})
