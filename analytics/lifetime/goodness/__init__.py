"""Whether a fitted law can be trusted: the Kolmogorov–Smirnov test and its resampling plans."""
