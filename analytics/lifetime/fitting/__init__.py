"""Maximum-likelihood fits of the named laws, their ranking and their bounds."""
