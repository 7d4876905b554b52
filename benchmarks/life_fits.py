"""A censored Weibull fit and its Kolmogorov–Smirnov bootstrap, beside other libraries.

Run `python -m benchmarks.life_fits`. Each contender starts from plain arrays and is timed by the processor
time of its best round, so a busy machine disturbs the ratios little. A peer's answer must agree with ours.
"""

import time
import tracemalloc
import warnings
from collections.abc import Callable
from functools import partial

import numpy as np

from analytics.lifetime.fitting.fit import fit_law
from analytics.lifetime.goodness.kolmogorov import kolmogorov_test
from analytics.lifetime.sample import LifeSample

SIZES = (50, 10_000)
FIT_TARGET, BOOTSTRAP_TARGET = 3, 100
RESAMPLES = 999
_ROUNDS, _ROUND_SECONDS = 5, 0.1


def wearline(ages, failed):
    law = fit_law(LifeSample.of(ages, failed), "weibull").law
    return law.scale, law.shape


def surpyval(ages, failed):
    from surpyval import Weibull

    return tuple(Weibull.fit(x=ages, c=(~failed).astype(int)).params)


def reliability(ages, failed):
    from reliability.Fitters import Fit_Weibull_2P

    fit = Fit_Weibull_2P(ages[failed], ages[~failed], show_probability_plot=False, print_results=False)
    return fit.alpha, fit.beta


def lifelines(ages, failed):
    from lifelines import WeibullFitter

    fit = WeibullFitter().fit(ages, failed)
    return fit.lambda_, fit.rho_


def relife(ages, failed):
    from relife.lifetime_models import Weibull

    shape, rate = Weibull().fit(ages, event=failed).get_params()
    return 1 / rate, shape


PEERS = (surpyval, reliability, lifelines, relife)


def censored_lives(size: int, seed: int = 1):
    """About a third are suspended."""
    random = np.random.default_rng(seed)
    lives, ends = 1000 * random.weibull(2.2, size), random.uniform(200, 2400, size)
    return np.minimum(lives, ends), lives <= ends


def best_seconds(work: Callable[[], object], rounds: int = _ROUNDS) -> float:
    best = np.inf
    for _ in range(rounds):
        started, calls = time.process_time(), 0
        while (spent := time.process_time() - started) < _ROUND_SECONDS or not calls:
            work()
            calls += 1
        best = min(best, spent / calls)
    return best


def peak_megabytes(work: Callable[[], object]) -> float:
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


def compare_fits(size: int) -> bool:
    lives, seconds = censored_lives(size), {}
    print(f"\nCensored Weibull fit, n = {size:,}")
    for fit in (wearline, *PEERS):
        work = partial(fit, *lives)
        scale, shape = work()
        np.testing.assert_allclose((scale, shape), wearline(*lives), rtol=1e-2, err_msg=fit.__name__)
        seconds[fit] = best_seconds(work)
        figures = f"{1000 * seconds[fit]:10.3f} ms {peak_megabytes(work):7.2f} MB"
        print(f"  {fit.__name__:12}{figures}   scale {scale:.2f}, shape {shape:.4f}")
    return _verdict(min(seconds[peer] for peer in PEERS) / seconds[wearline], FIT_TARGET, "the fastest peer")


def compare_bootstraps() -> bool:
    from scipy.stats import goodness_of_fit, weibull_min

    ages = 1000 * np.random.default_rng(1).weibull(2.2, 50)

    def ours():
        lives = LifeSample.of(ages)
        test = kolmogorov_test(lives, fit_law(lives, "weibull"), resamples=RESAMPLES)
        return test.d, test.p

    print(f"\nWeibull Kolmogorov–Smirnov bootstrap, n = 50, {RESAMPLES} resamples")
    (d, p), seconds = ours(), best_seconds(ours)
    print(f"  {'wearline':12}{1000 * seconds:10.3f} ms {peak_megabytes(ours):7.2f} MB   D {d:.4f}, p {p:.3f}")
    started = time.process_time()
    theirs = goodness_of_fit(
        weibull_min, ages, known_params={"loc": 0}, statistic="ks", n_mc_samples=RESAMPLES, rng=1
    )
    their_seconds = time.process_time() - started
    found = f"D {theirs.statistic:.4f}, p {theirs.pvalue:.3f}"
    print(f"  {'scipy':12}{1000 * their_seconds:10.3f} ms {'':10}   {found}")
    np.testing.assert_allclose(theirs.statistic, d, rtol=1e-3)
    return _verdict(their_seconds / seconds, BOOTSTRAP_TARGET, "scipy.stats.goodness_of_fit")


def _verdict(ratio: float, target: int, peer: str) -> bool:
    outcome = "met" if ratio >= target else "MISSED"
    print(f"  {ratio:,.1f} times as fast as {peer}; the target of {target} is {outcome}")
    return ratio >= target


def main() -> None:
    warnings.simplefilter("ignore")
    met = [*map(compare_fits, SIZES), compare_bootstraps()]
    raise SystemExit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
