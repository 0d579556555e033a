"""The methods. They know arrays and datasets, and nothing of Dash or files."""
