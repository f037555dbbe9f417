from common.months import Month
from planning.core.headroom import Headroom
from tests.doubts.shop import LAST, RESIN, shop


def resin_room(standing, month):
    return Headroom(standing.plant, month).main.room


def test_room_allows_for_a_doubt():
    # Whole, 11 months leave 20,000 − 18,522.9 = 1,477.1 lb, which is 24,017.9 lb of resin. The absent line is as large.
    for instead in ({}, {"2026-11": [RESIN]}):
        assert resin_room(shop(instead), LAST + 1).amount == 24017


def test_room_allows_for_a_lower_limit_that_starts_next_month():
    # January's total holds 10 recorded months, 16,839 lb, and December: 161 lb under 8.5 tons, or 2,617.9 lb of resin.
    room = resin_room(shop(limits="each HAP,10,less than\neach HAP,8.5,less than,2027-01"), LAST + 1)
    assert (room.amount, room.binds.limit.from_month) == (2617, Month(2027, 1))
    assert (
        resin_room(shop(limits="each HAP,10,less than\neach HAP,8,less than,2027-01"), LAST + 1).amount == 0
    )


def test_room_allows_for_a_busier_month_raising_the_doubt_about_earlier_ones():
    # One recorded month of 1,230 lb. Past that, each pound counts 11 times: 18,770 ÷ 11 ÷ 0.0615 = 27,745.7 lb.
    standing = shop(first=LAST, usual=[RESIN], ran_before="")
    assert 27700 <= resin_room(standing, LAST + 1).amount <= 27745
