import json

import pytest
from pytest import approx


def flags(scale=4000, shape=2.5, planned=1, failure=8, law="weibull"):
    terms = ["--scale", scale, "--shape", shape, "--planned-cost", planned, "--failure-cost", failure]
    return ["interval", "--law", law, *terms]


def answer(wearline, **terms):
    code, output, errors = wearline(*flags(**terms), "--format", "json")
    assert (code, errors) == (0, "")
    return json.loads(output, parse_constant=pytest.fail)


def test_age_and_block_weibull(wearline):
    found = answer(wearline)
    assert (found["age"]["interval"], found["age"]["cost_rate"]) == approx((1570.19, 0.00107601), rel=1e-4)
    assert found["block"]["interval"] == approx(1540, rel=0.02)
    assert found["block"]["cost_rate"] == approx(0.00110975, rel=1e-4)
    assert found["run_to_failure"] == approx({"cost_rate": 0.00225412}, rel=1e-4)
    assert "1,570" in wearline(*flags())[1]


@pytest.mark.parametrize(
    "terms",
    [
        {"shape": 0.8},
        {"shape": 1},
        {"shape": 1, "failure": 1e6},
        {"shape": 0.1},
        {"planned": 9},
        {"failure": 0},
    ],
)
def test_no_finite_optimum_is_null_and_run_to_failure(wearline, terms):
    found = answer(wearline, **terms)
    for policy in ("age", "block"):
        assert found[policy]["interval"] is None
        assert found[policy]["cost_rate"] == found["run_to_failure"]["cost_rate"]
    assert "run to failure" in wearline(*flags(**terms))[1]


@pytest.mark.parametrize("scale", [1e-9, 0.5, 4e7, 1e90])
def test_replacement_age_at_awkward_scales(wearline, scale):
    assert answer(wearline, scale=scale)["age"]["interval"] == approx(0.392547 * scale, rel=1e-4)


@pytest.mark.parametrize(("shape", "failure"), [(1000, 8), (1.05, 1e4), (2, 1e9), (50, 1.2)])
def test_extreme_laws_and_costs_keep_blocks_no_cheaper_than_age(wearline, shape, failure):
    found = answer(wearline, shape=shape, failure=failure)
    rates = [found[policy]["cost_rate"] for policy in ("age", "block", "run_to_failure")]
    assert rates[0] * (1 - 1e-4) <= rates[1] <= rates[2]
    assert found["age"]["interval"] > 0


@pytest.mark.parametrize(
    ("terms", "flag"),
    [
        ({"scale": -1}, "--scale"),
        ({"shape": "nan"}, "--shape"),
        ({"planned": 0}, "--planned-cost"),
        ({"failure": "inf"}, "--failure-cost"),
        ({"law": "cauchy"}, "--law"),
    ],
)
def test_bad_input_exits_2_and_names_the_flag(wearline, terms, flag):
    code, output, errors = wearline(*flags(**terms))
    assert (code, output) == (2, "")
    assert flag in errors
