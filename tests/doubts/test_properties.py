"""Random complete plants that exceed, with something taken out. The model here is in exact fractions."""

from fractions import Fraction

from hypothesis import given, settings
from hypothesis import strategies as st

from common.months import Month
from compliance.core.status import Standing
from tests.plants import read, tables

LAST = Month(2026, 11)
# UEF 2001 at 33% styrene and over: slope and intercept.
METHODS = {"manual": ("0.286", "0.0529"), "atomized": ("0.714", "0.18"), "non-atomized": ("0.157", "0.0165")}


def factor(method, percent):
    slope, intercept = map(Fraction, METHODS[method])
    return slope * Fraction(percent, 100) - intercept


@st.composite
def plants(draw):
    months = (LAST - draw(st.integers(14, 19))).through(LAST)
    lines = draw(
        st.lists(st.tuples(st.sampled_from(list(METHODS)), st.integers(33, 56)), min_size=2, max_size=4)
    )
    usage = {}
    for line in range(len(lines)):
        size, swing = draw(st.integers(5, 200)) * 100, draw(st.sampled_from([0, 10, 60]))
        usage |= {(month, line): size + size * draw(st.integers(0, swing)) // 100 for month in months}
    return months, lines, usage, Fraction(draw(st.integers(0, 60)), 1000)


def emitted(lines, usage, months):
    return sum(pounds * factor(*lines[line]) for (month, line), pounds in usage.items() if month in months)


def check(plant, kept, worst_lb, first=None, without_styrene=()):
    """`worst_lb` is the rule's worst case. The limit is at or a little under what the whole plant emits."""
    months, lines, usage, over_by = plant
    truth = emitted(lines, usage, months[-12:])
    limit_lb = int(truth * (1 - over_by))
    files = tables(
        ran_before="" if first else "no",
        installation=f"Shop,S-1,P-1,{first or months[0]}",
        limits=f"each HAP,{limit_lb / 2000},less than",
        emission_points="\n".join(f"EP-{n},,{method}" for n, (method, _) in enumerate(lines)),
        materials="\n".join(f"Resin {n},resin" for n in range(len(lines))),
        ingredients="\n".join(
            f"Resin {n},Polyester,,40" + ("" if n in without_styrene else f"\nResin {n},Styrene,,{percent}")
            for n, (_, percent) in enumerate(lines)
        ),
        usage="\n".join(f"{month},EP-{n},Resin {n},{pounds},lb" for (month, n), pounds in kept.items()),
    )
    standing = Standing(read(files).plant, LAST)
    stated = sum(Fraction(doubt.worst_case_lb) for doubt in standing.open_doubts)
    on_record = Fraction(standing.rolling.pounds())
    assert stated == worst_lb
    assert (standing.status == "complies") == (on_record + worst_lb < limit_lb)
    assert standing.status != "complies" or truth - on_record > stated


@settings(max_examples=150)
@given(plants(), st.data())
def test_with_usual_lines_removed(plant, data):
    months, lines, usage, _ = plant
    # The first line stays, so that no month is missing.
    removable = [(month, line) for month in months[-11:] for line in range(1, len(lines))]
    removed = data.draw(st.sets(st.sampled_from(removable), min_size=1, max_size=8))
    kept = {key: pounds for key, pounds in usage.items() if key not in removed}
    worst = 0
    for month, line in removed:
        is_mostly_absent = sum(each == month for each, _ in removed) * 2 > len(lines)
        highest = max(kept.get((month - back, line), 0) for back in range(1, 13))
        worst += highest * factor(*lines[line]) * (Fraction(5, 4) if is_mostly_absent else 1)
    check(plant, kept, worst)


@given(plants(), st.integers(1, 11))
def test_with_history_removed(plant, months_kept):
    months, lines, usage, _ = plant
    kept = {key: pounds for key, pounds in usage.items() if key[0] in months[-months_kept:]}
    highest = max(emitted(lines, kept, [month]) for month in months)
    check(plant, kept, highest * (12 - months_kept), first=months[-months_kept])


@given(plants(), st.sets(st.integers(0, 1), min_size=1))
def test_with_the_styrene_row_removed(plant, lacking):
    months, lines, usage, _ = plant
    at_half = [(method, 50) for method, _ in lines]
    doubted = {key: pounds for key, pounds in usage.items() if key[1] in lacking}
    check(plant, usage, emitted(at_half, doubted, months[-12:]), without_styrene=lacking)
