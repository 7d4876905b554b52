"""Plotly figures shared by several pages."""
