"""What a file vouches for. Once that has lapsed here, only a file written since can vouch for it again."""

from collections.abc import Iterator
from dataclasses import replace

from common.words import name_key
from emissions.core.answers import Answers, Asked, said_complete, times_lapsed
from emissions.core.records import Records
from materials.core.sds import Material, Revision

_WAS_NEW = "the plant was new in its first month"


def _said_checked(material: Material, sds: Revision) -> str:
    return f"the {sds.label} of {name_key(material.name)} is confirmed"


def vouched(records: Records) -> set[str]:
    supplied = (each for each in records.materials.values() if not each.blend)
    return {
        *(said_complete(month) for month, complete in records.complete.items() if complete),
        *(_said_checked(x, sds) for x in supplied for sds in x.revisions if sds.confirmed),
        *[_WAS_NEW] * (records.ran_before is False),
    }


def outdated(stored: Records, file: Records) -> set[str]:
    return {
        each
        for each in vouched(file) - vouched(stored)
        if times_lapsed(file.answers, each) < times_lapsed(stored.answers, each)
    }


def without_outdated(stored: Records, file: Records) -> Records:
    if not (unheard := outdated(stored, file)):
        return file

    def unconfirmed(material: Material) -> Material:
        sheets = (
            replace(sds, confirmed=False) if _said_checked(material, sds) in unheard else sds
            for sds in material.revisions
        )
        return replace(material, revisions=tuple(sheets))

    return replace(
        file,
        complete={month: x for month, x in file.complete.items() if said_complete(month) not in unheard},
        materials={name: unconfirmed(each) for name, each in file.materials.items()},
        ran_before=None if _WAS_NEW in unheard else file.ran_before,
    )


def counted_lapses(stored: Records, file: Records, merged: Records) -> Answers:
    """Each count at its highest, and one higher where the file's own records outdate what it says."""
    lapsing = vouched(file) - vouched(merged)
    known = {about for asked, about in merged.answers if asked is Asked.LAPSED}
    return {
        (Asked.LAPSED, x): str(max(times_lapsed(each.answers, x) for each in (stored, file)) + (x in lapsing))
        for x in sorted(known | lapsing)
    }


def outdated_notes(stored: Records, file: Records) -> Iterator[str]:
    for each in sorted(outdated(stored, file)):
        yield f"The file says that {each}, which has since been taken back. Say it again here, or in a new export."
