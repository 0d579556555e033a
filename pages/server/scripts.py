"""How a callback's answer reaches the scripts in `assets/`."""

from collections.abc import Mapping

from dash import Dash, Input


def hand_to_scripts(app: Dash, functions: Mapping[str, str]) -> None:
    """Have new data in each store passed to the function of `window.twomode` that is named for it."""
    for store, function in functions.items():
        script = f"data => {{ if (data) twomode.{function}(data); }}"
        app.clientside_callback(script, Input(store, "data"), prevent_initial_call=True)
