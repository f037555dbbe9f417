"""A plant file laid over a stored installation. The file wins where it speaks; the rest is kept."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from datetime import date
from typing import Any, TypeVar

from common.faults import quoted, refuse, refusing_at
from common.months import Month
from common.words import Vocabulary, name_key, squashed
from common.zones import in_zone
from compliance.core.dust import DustSource
from compliance.core.plant import Plant
from compliance.core.thresholds import MISSOURI
from emissions.core.methods import AnyMethod, methods_with
from emissions.core.records import Point, Records, Refit, Usage
from emissions.core.usual import stays_complete
from emissions.core.weighing import with_catalyst
from materials.core.blends import with_blends_remade
from materials.core.sds import Material, oldest_first
from plantfile.core.differences import differences as differences
from plantfile.core.differences import grouped_by_month as grouped_by_month
from plantfile.core.differences import kept_revisions as kept_revisions
from plantfile.core.logbook import merged_logbook
from plantfile.core.vouching import counted_lapses, without_outdated

T = TypeVar("T")


def merged(stored: Plant, file: Plant) -> Plant:
    old, unsaid = stored.records, file.permit.unsaid
    new = without_outdated(old, file.records)
    _check_undated(old, new)
    own_methods = tuple({squashed(each): each for each in (*old.own_methods, *new.own_methods)}.values())
    methods = methods_with(own_methods)
    points = {
        x: _by_methods(each, methods)
        for x, each in _by_name(old.points, new.points, _with_both_refits).items()
    }
    materials = _by_name(old.materials, new.materials, _with_both_revisions)
    # The file may spell a name in another letter case, and the kept records follow it.
    code, name = ({name_key(each): each for each in names} for names in (points, materials))

    def at_point(records: Iterable[Any]) -> list[Any]:
        return [replace(each, point=code[name_key(each.point)]) for each in records]

    with refusing_at("blends"):
        materials = with_blends_remade(
            {key: _with_resin_named(each, name) for key, each in materials.items()}
        )

    def of_material(record: Any) -> Any:
        return replace(record, point=code[name_key(record.point)], material=name[name_key(record.material)])

    def as_spelt(line: Usage) -> Usage:
        return replace(of_material(line), method=line.method and methods.parse(line.method))

    records = Records(
        new.first_month,
        points,
        materials,
        with_catalyst(_by_month(map(as_spelt, old.usage), new.usage), materials),
        _by_month(at_point(old.ssm), new.ssm),
        _by_month(old.opening_totals, new.opening_totals),
        new.design_rates or tuple(at_point(old.design_rates)),
        old.basis if "factor_basis" in unsaid else new.basis,
        ran_before=_ran_before(old, new),
        complete=_marks(old, new) | dict.fromkeys(_tickets_lost(stored, file), False),
        answers={**old.answers, **new.answers},
        own_methods=own_methods,
        operation=_by_month(at_point(old.operation), new.operation),
        waste=_by_month(map(of_material, old.waste), new.waste),
        waste_credit=old.waste_credit if "waste_credit" in unsaid else new.waste_credit,
    )
    records = replace(records, answers={**records.answers, **counted_lapses(old, new, records)})
    chemicals = {name_key(own.chemical): own for own in (*stored.own_chemicals, *file.own_chemicals)}
    # A date recorded here is evidence, so a file can add one but not move one.
    found_on, sent_on = {**file.found_on, **stored.found_on}, {**file.sent_on, **stored.sent_on}
    permit = replace(
        file.permit,
        **{name: getattr(stored.permit, name) for name in unsaid & vars(stored.permit).keys()},
    )
    old_dust, new_dust = ({each.name: each for each in plant.dust_sources} for plant in (stored, file))
    dust = _by_name(old_dust, new_dust, _with_both_activities)
    thresholds = stored.thresholds if file.thresholds == MISSOURI else file.thresholds
    keys = {x.key: replace(x, usage=as_spelt(x.usage)) for x in (*stored.sent_keys, *file.sent_keys)}
    with in_zone(permit.time_zone):
        logbook = merged_logbook(stored, file)
    return Plant(
        permit,
        records,
        tuple(chemicals.values()),
        found_on,
        sent_on,
        tuple(dust.values()),
        thresholds,
        tuple(keys.values()),
        lambda: logbook,
    )


def _by_name(old: Mapping[str, T], new: Mapping[str, T], combine: Callable[[T, T], T]) -> dict[str, T]:
    entries = {name_key(name): (name, value) for name, value in old.items()}
    for name, value in new.items():
        earlier = entries.get(name_key(name))
        entries[name_key(name)] = name, combine(earlier[1], value) if earlier else value
    return dict(entries.values())


def _ran_before(old: Records, new: Records) -> bool | None:
    """A file that repeats what is stored may be an export, and says nothing new."""
    if new.ran_before not in (None, old.ran_before):
        return new.ran_before
    if old.ran_before is False and set(_carried(new)) - set(_carried(old)):
        return True
    return old.starting(new.first_month).ran_before


def _carried(records: Records) -> list[Month]:
    return [total.month for total in records.opening_totals if total.tons]


def _marks(old: Records, new: Records) -> dict[Month, bool]:
    """An unfinished month stays so until the file says otherwise. That a month is complete lapses as on its page."""
    had, has = grouped_by_month(old.usage), grouped_by_month(new.usage)
    lapsed = {x for x in has if old.complete.get(x) and not stays_complete(had.get(x, []), has[x])}
    marks = {**old.complete, **new.complete}
    return {month: mark for month, mark in marks.items() if not (mark and month in lapsed)}


def _tickets_lost(stored: Plant, file: Plant) -> set[Month]:
    """An export from before a program sent or corrected a line would take that line out of its month."""

    def amount(line: Usage) -> tuple[object, ...]:
        return line.month, name_key(line.point), name_key(line.material), *line.entered

    known = {(each.key, amount(each.usage)) for each in file.sent_keys}
    later = {
        amount(x.usage)
        for x in stored.sent_keys
        if not x.is_removed and (x.key, amount(x.usage)) not in known
    }
    lost = Counter(map(amount, stored.records.usage)) - Counter(map(amount, file.records.usage))
    months = {line.month for line in stored.records.usage if amount(line) in lost and amount(line) in later}
    return months & {line.month for line in file.records.usage}


def _with_both_refits(old: Point, new: Point) -> Point:
    """As with an SDS, a dated change that the file lacks is kept. An undated row speaks for the point's beginning."""
    dated = {Month.of(x.effective): x for point in (old, new) for x in point.refits}
    first = new
    if new.effective and Month.of(new.effective) > Month.of(old.effective or date.min):
        is_as_before = (new.method, new.control_percent) == (
            old.method,
            old.control_percent,
        ) and not old.refits
        if not is_as_before:
            dated[Month.of(new.effective)] = Refit(new.effective, new.method, new.control_percent)
            first = replace(
                new, effective=old.effective, method=old.method, control_percent=old.control_percent
            )
    refits = tuple(dated[month] for month in sorted(dated))
    share = old.stack_percent if new.stack_percent is None else new.stack_percent
    return replace(
        first, refits=refits, outside_limits=old.outside_limits or new.outside_limits, stack_percent=share
    )


def _by_methods(point: Point, methods: Vocabulary[AnyMethod]) -> Point:
    """The file may have changed an own method's factors."""
    refits = tuple(replace(each, method=methods.parse(each.method)) for each in point.refits)
    return replace(point, method=methods.parse(point.method), refits=refits)


def _with_resin_named(material: Material, names: Mapping[str, str]) -> Material:
    blend = material.blend
    return replace(material, blend=replace(blend, resin=names[name_key(blend.resin)])) if blend else material


def _with_both_revisions(old: Material, new: Material) -> Material:
    if bool(old.blend) != bool(new.blend):
        cause = f"{quoted(new.name)} is a blend in the file or here, but not in both."
        raise refuse("blends", cause, "Give the blend a name of its own.")
    revisions = {revision.effective: revision for revision in old.revisions}
    for sds in new.revisions:
        # An export repeats a confirmation, which was not of the figures that were then typed over.
        was = revisions.get(sds.effective)
        revisions[sds.effective] = (
            replace(sds, confirmed=was.figures == sds.figures) if was and was.confirmed else sds
        )
    material_class = new.material_class or (old.material_class if old.kind is new.kind else "")
    is_unsaid = new.filler_percent is None and old.kind is new.kind
    return replace(
        new,
        revisions=oldest_first(revisions.values()),
        material_class=material_class,
        filler_percent=(old if is_unsaid else new).filler_percent,
    )


def _check_undated(old: Records, new: Records) -> None:
    """An undated SDS is the oldest, so beside a stored one that covers every month it would never be used."""
    stored = {name_key(name): each for name, each in old.materials.items()}
    for name, material in new.materials.items():
        was, sds = stored.get(name_key(name)), material.revisions[0]
        if was and not (material.blend or sds.effective or len(material.revisions) > 1):
            first = was.revisions[0]
            is_covered = first.effective and Month.of(first.effective) <= new.first_month
            if is_covered and all(sds.figures != each.figures for each in was.revisions):
                cause = (
                    f"{quoted(name)} has no date in the file, and its {first.label} here covers every month."
                )
                raise refuse(
                    "materials", cause, "Give it that date to correct it, or the date it came into use."
                )


def _with_both_activities(old: DustSource, new: DustSource) -> DustSource:
    return replace(new, activity={**old.activity, **new.activity})


def _by_month(old: Iterable[Any], new: Iterable[Any]) -> tuple[Any, ...]:
    months = grouped_by_month(old) | grouped_by_month(new)
    return tuple(record for month in sorted(months) for record in months[month])
