"""What must hold for any page that a browser shows."""

from axe_playwright_python.sync_playwright import Axe

TABLET, PHONE = {"width": 768, "height": 1024}, {"width": 390, "height": 844}
SIDEWAYS = "document.documentElement.scrollWidth - document.documentElement.clientWidth"


class Inspector:
    """Gathers the faults of many pages, so that one run names them all."""

    def __init__(self, page):
        self.page, self.faults, self.refusals = page, [], set()
        page.set_viewport_size(TABLET)
        page.on("console", self._note_error)

    def _note_error(self, message):
        # The browser logs the status of a refusal, even one that was asked for.
        if message.type == "error" and message.location["url"] not in self.refusals:
            self.faults.append(f"{message.location['url']}: the console says {message.text}")

    def look(self, heading=None):
        page = self.page
        page.get_by_role("heading", name=heading).first.wait_for()
        page.wait_for_load_state()
        found = [
            f"{rule['id']} at {node['target']}"
            for rule in Axe().run(page).response["violations"]
            if rule["impact"] in ("serious", "critical")
            for node in rule["nodes"]
        ]
        for size in (PHONE, TABLET):
            page.set_viewport_size(size)
            if (pixels := page.evaluate(SIDEWAYS)) > 0:
                found.append(f"scrolls {pixels} px sideways at {size['width']} px")
        self.faults += [f"{page.url}: {fault}" for fault in found]
