"""The headings of a plant's pages, and the pages under each."""

from dataclasses import dataclass

from django import template

register = template.Library()


@dataclass(frozen=True)
class Page:
    label: str
    route: str
    group: str = ""
    also: tuple[str, ...] = ()  # the starts of other addresses that belong to it
    role: str = "viewer"


RECURRING = Page("Recurring report", "periodic-report", "What is due")
_HOW_OFTEN = {3: "Quarterly", 6: "Half-yearly", 12: "Yearly"}  # by the months in a period
HEADINGS = {
    "Dashboard": [Page("Dashboard", "dashboard")],
    "Months": [
        Page("All months", "months", also=("lines/",)),
        Page("Import from a spreadsheet", "import-usage"),
        Page("Questions", "questions"),
        Page("Sign-off", "sign-offs"),
    ],
    "Materials": [Page("All materials", "materials"), Page("The HAP list", "hap-list")],
    "Look ahead": [
        Page("Room left", "room"),
        Page("Forecast", "forecast"),
        Page("What if", "what-if"),
        Page("Calculator", "plant-calculator"),
    ],
    "Reports": [
        Page("Permit form", "form", "Each month"),
        Page("Exceedances", "exceedances", "What is due"),
        RECURRING,
        Page("Other duties", "duties", "What is due"),
        Page("Alerts", "alerts", "What is due"),
        Page("Inventory", "inventory", "Annual forms", also=("annual/dust/activity/",)),
        Page("County form", "county-form", "Annual forms"),
        Page("Toxics (TRI)", "tri", "Annual forms"),
        Page("Potential to emit", "potential", "Annual forms"),
        Page("Documents", "documents", "Records"),
        Page("History", "history", "Records"),
        Page("For an inspector", "bundle", "Records"),
    ],
    "Set-up": [
        Page("Plant and permit", "installation"),
        Page("Limits", "limits"),
        Page("Emission points", "points"),
        Page("Own factors", "own-factors"),
        Page("Opening totals", "opening-totals"),
        Page(
            "Rates, dust and thresholds",
            "potential-inputs",
            also=("annual/rates/", "annual/dust/", "annual/threshold/"),
        ),
        Page("Alerts and deadlines", "alert-settings", role="administrator"),
        Page("People", "people", role="administrator"),
    ],
}


@dataclass(frozen=True)
class Link:
    label: str
    address: str
    is_here: bool
    group: str = ""


@dataclass(frozen=True)
class Navigation:
    headings: list[Link]
    pages: list[Link]


@register.simple_tag(takes_context=True)
def navigation(context: template.Context) -> Navigation:
    """An address belongs to the page that shares the longest start with it."""
    installation, path = context["installation"], context["request"].path
    root = installation.get_absolute_url()
    addresses = {page: installation.url(page.route) for pages in HEADINGS.values() for page in pages}

    def shared_start(page: Page) -> int:
        starts = [addresses[page], *(root + start for start in page.also)]
        return max((len(start) for start in starts if path.startswith(start)), default=0)

    here = max(addresses, key=shared_start)
    beside = next(pages for pages in HEADINGS.values() if here in pages)
    labels = {page: page.label for page in beside if len(beside) > 1 and context["can"].get(page.role)}
    if RECURRING in labels:
        waiting = installation.duties.filter(done_on=None).exclude(period_to=None).order_by("due").first()
        if waiting:
            labels[RECURRING] = f"{_HOW_OFTEN[waiting.term.length]} report"
            addresses[RECURRING] = waiting.report_url
        else:
            del labels[RECURRING]
            here = max(labels, key=shared_start)
    return Navigation(
        [Link(label, addresses[pages[0]], pages is beside) for label, pages in HEADINGS.items()],
        [Link(label, addresses[page], page is here, page.group) for page, label in labels.items()],
    )
