"""The Asset page: the verdict and the entries on top, and one module for each tab."""
