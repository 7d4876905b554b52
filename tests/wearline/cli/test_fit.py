import json

import pytest
from pytest import approx

LAWS = {"exponential", "weibull", "normal", "lognormal", "gamma", "rayleigh"}


def strict(constant):
    raise AssertionError(f"{constant} is not JSON")


@pytest.fixture
def fit(wearline):
    def run(file, *flags):
        code, printed, errors = wearline("fit", file, "--format", "json", *flags)
        assert code == 0, errors
        result = json.loads(printed, parse_constant=strict)
        result["laws"] = {found["law"]: found for found in result["fits"]}
        result["reasons"] = {found["law"]: found["reason"] for found in result["skipped"]}
        assert {*result["laws"], *result["reasons"]} >= LAWS
        return result | {"errors": errors}

    return run


@pytest.fixture
def lives(tmp_path):
    def write(failed=(), running=(), text=""):
        rows = [f"{age!r},1" for age in failed] + [f"{age!r},0" for age in running]
        (tmp_path / "lives.csv").write_text(text or "\n".join(["time,failed", *rows]))
        return tmp_path / "lives.csv"

    return write


def weibull(result):
    return tuple(result["laws"]["weibull"]["parameters"][name] for name in ("scale", "shape"))


@pytest.mark.parametrize(
    ("name", "scale", "shape"),
    [
        ("ball_bearings", 81.8746, 2.10185),
        ("bearing_cage", 11792.2, 2.03532),
        ("shock_absorber", 27718.7, 3.16047),
        ("turbine_wheels", 4677.72, 2.17578),
        ("heat_exchanger", 23.6199, 1.34552),
        ("power_transformer", 81.4432, 3.46597),
    ],
)
def test_published_weibull_fits(fit, shared_data, name, scale, shape):
    result = fit(shared_data / "life" / f"{name}.csv")
    assert weibull(result) == approx((scale, shape), rel=1e-5)
    assert 0 < result["laws"]["weibull"]["ks"]["p"] <= 1
    ranks = [found["aicc"] for found in result["fits"]]
    assert ranks == sorted(ranks)


def test_one_failure_after_all_suspensions_has_no_weibull_fit(fit, lives):
    result = fit(lives([900], [300, 500, 700]))
    assert "no unit ran longer" in result["reasons"]["weibull"]
    assert result["laws"]["exponential"]["parameters"] == approx({"mean": 2400}, rel=1e-12)


def test_one_failure_among_suspensions_fits_with_a_warning(fit, lives):
    result = fit(lives([500], [300, 700, 900]))
    assert weibull(result) == approx((1147.135, 2.491817))
    assert "One failure says little" in result["errors"]
    assert result["pattern"] == "unknown"


def test_no_failure_gives_no_law_but_a_bound_on_the_mean(fit, lives, wearline):
    result = fit(lives(running=[100, 200, 300]))
    assert result["fits"] == []
    assert result["mean_life_lower_bound"] == approx(600 / 2.302585)
    assert "at least 261" in wearline("fit", lives(running=[100, 200, 300]))[1]


def test_failures_all_at_one_age_have_no_weibull_fit(fit, lives):
    assert "at one age" in fit(lives([50, 50, 50, 50]))["reasons"]["weibull"]


@pytest.mark.parametrize("failed", [[0, 10, 20, 30], [-4, 10, 20]])
def test_an_age_of_zero_or_less_is_refused_by_its_line(wearline, lives, failed):
    code, printed, errors = wearline("fit", lives(failed))
    assert (code, printed) == (2, "")
    assert "lives.csv" in errors and "line 2" in errors


@pytest.mark.parametrize("factor", [1e-9, 1e-3, 1, 1e4, 1e9])
def test_the_unit_of_time_does_not_matter(fit, lives, factor):
    scale, shape = weibull(fit(lives([age * factor for age in (12, 19, 25, 31, 44)])))
    assert (scale / factor, shape) == approx((29.60174, 2.616964))


def test_heavy_ties_fit_and_one_law_never_stops_the_others(fit, lives):
    result = fit(lives([3] + [6] * 8 + [15] * 6, [15] * 40))
    assert weibull(result) == approx((28.773, 1.773846))
    assert set(result["laws"]) == LAWS and result["skipped"]


def test_intervals_that_span_four_decades(fit, lives):
    rows = [f"{10 * lower},1,{lower},{10 * lower}" for lower in (2, 20, 200, 2000)]
    assert weibull(fit(lives(text="\n".join(["time,failed,lower,upper", *rows])))) == approx(
        (678.660, 0.453425)
    )


def test_bounds_on_a_positive_parameter_stay_positive(fit, lives):
    result = fit(lives([5, 60], [100, 100, 100]))
    for name, (lower, upper) in result["laws"]["weibull"]["bounds"].items():
        assert 0 < lower < result["laws"]["weibull"]["parameters"][name] < upper


@pytest.mark.parametrize("failed", [[7], [7, 9]])
def test_too_few_lives_for_aicc_give_null(fit, lives, failed):
    assert {found["aicc"] for found in fit(lives(failed))["fits"]} == {None}


def test_the_table_gives_the_verdict_and_every_law(wearline, lives):
    code, printed, _ = wearline("fit", lives(range(60, 140, 4)))
    assert code == 0 and printed.startswith("It wears out")
    assert all(name.capitalize() in printed for name in LAWS)


def test_a_counter_is_not_silently_taken_for_lives(fit, shared_data):
    assert "--cumulative" in fit(shared_data / "life" / "halfbeak_recurrent.csv")["errors"]
    assert "--cumulative" not in fit(shared_data / "life" / "ball_bearings.csv")["errors"]


def test_halfbeak_is_worsening_and_gets_no_life_law(fit, shared_data):
    result = fit(shared_data / "life" / "halfbeak_recurrent.csv", "--cumulative")
    assert result["repairable"]["trend"]["direction"] == "worsening"
    assert result["repairable"]["power_law"]["shape"] == approx(2.76, abs=0.005)
    assert result["fits"] == []


def test_grampus_is_steady_and_its_gaps_are_fitted(fit, shared_data):
    result = fit(shared_data / "life" / "grampus_recurrent.csv", "--cumulative")
    assert result["repairable"]["trend"]["direction"] == "steady"
    assert result["repairable"]["mtbf"] == approx(16000 / 56)
    assert result["pattern"] == "random"
