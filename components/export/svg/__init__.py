"""Drawing the app's Plotly figures as SVG without a browser, for print."""
