"""CAS registry numbers."""

import re

from common.faults import Problem, quoted

_DASHED = re.compile(r"(?<![\d-])0*(\d{2,7})-(\d\d)-(\d)(?![\d-])", re.ASCII)
_UNDASHED = re.compile(r"0*(\d{2,7})(\d\d)(\d)", re.ASCII)


def parse_cas(text: str) -> str | None:
    """The number with its dashes, or None where the SDS gives words instead (`Proprietary`, `Mixture`)."""
    tidy = re.sub(r"\s*[-‐-―−]\s*", "-", text.strip())
    tidy = re.sub(r"^cas\W*(no|number|rn)?\W*", "", tidy, flags=re.IGNORECASE)
    undashed = _UNDASHED.fullmatch(tidy.replace(" ", ""))
    is_date = re.fullmatch(r"\d{4}-\d\d-\d\d|\d+/\d+/\d+", tidy)
    found = _DASHED.findall(tidy) or ([undashed.groups()] if undashed else [])
    if is_date:
        raise Problem(
            f"The CAS number {quoted(text)} looks like a date.",
            "Excel does this to some numbers: format the cell as text and type it again.",
        )
    if len(found) > 1:
        raise Problem(f"{quoted(text)} holds several CAS numbers.", "Give each chemical its own row.")
    if not found:
        if tidy[:1].isdigit():
            raise Problem(f"{quoted(text)} is not a CAS number.", "Copy it from the SDS, like 100-42-5.")
        return None
    first, second, check = found[0]
    if sum(place * int(digit) for place, digit in enumerate(reversed(first + second), 1)) % 10 != int(check):
        raise Problem(
            f"The CAS number {quoted(text)} fails its check digit.",
            "One digit is wrong: compare it with section 3 of the SDS.",
        )
    return f"{first}-{second}-{check}"
