"""Joins the records to the mathematics: the state, risk and next date of every asset."""
