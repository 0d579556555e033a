"""Every action that a button made with `controls.does` can name."""

from ..core import selecting
from ..core.outcome import Action
from ..export import figure_files, files, report
from ..saved import groups, pins, resuming

ACTIONS: dict[str, Action] = {
    **selecting.ACTIONS,
    **groups.ACTIONS,
    **pins.ACTIONS,
    **resuming.ACTIONS,
    **files.ACTIONS,
    **figure_files.ACTIONS,
    "export-report": report.export_report,
}
