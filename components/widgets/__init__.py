"""Buttons, fields, filter charts and tables of nodes, as Dash components."""
