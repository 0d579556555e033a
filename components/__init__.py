"""Plain functions from results to Plotly and Dash objects."""
