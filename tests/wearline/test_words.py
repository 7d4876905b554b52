from datetime import date

import pytest

from wearline import words


@pytest.mark.parametrize(
    ("value", "said"),
    [(1234.5, "1,230"), (0.012345, "0.0123"), (100, "100"), (0, "0"), (None, "–"), (float("nan"), "–")],
)
def test_numbers_keep_three_digits(value, said):
    assert words.number(value) == said


@pytest.mark.parametrize("share", [0.9996, 0.999999999, 1e-9])
def test_a_share_is_never_rounded_to_certainty(share):
    assert words.percent(share) not in ("0 %", "100 %")


@pytest.mark.parametrize(
    ("low", "high", "said"), [(23, 47, "3 to 7 weeks"), (3, 60, "3 days to 9 weeks"), (5, 5, "about 5 days")]
)
def test_ranges_are_rounded_outward(low, high, said):
    assert words.duration_range(low, high) == said


def test_a_far_date_keeps_its_year():
    today = date(2026, 12, 21)
    assert words.day(date(2027, 1, 14), today) == "14 January"
    assert words.day(date(2028, 1, 14), today) == "14 January 2028"


def test_bare_digits_are_called_an_asset_and_huge_numbers_keep_no_idle_zeros():
    assert [words.code_alone(code) for code in ("007", "P-7")] == ["Asset 007", "P-7"]
    assert [words.number(value, 6) for value in (1e13, 2.5e-9)] == ["1e+13", "2.5e-09"]
