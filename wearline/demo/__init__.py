"""A generated plant, shown until the user's own records arrive. No figure in it was measured."""

from wearline.demo.fill import fill_demo
from wearline.demo.plant import demo_records

__all__ = ["demo_records", "fill_demo"]
