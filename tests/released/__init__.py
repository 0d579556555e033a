"""What release de2ee1c made and offered, held through public names and HTTP alone.

The release itself wrote everything in `de2ee1c/`, from invented and bundled data. Never make those files anew:
a test that fails here means that a user's files, bookmarks or scripts would break.
"""

import json
from pathlib import Path

FILES = Path(__file__).parent / "de2ee1c"


def recorded(name):
    return json.loads((FILES / f"{name}.json").read_text("utf-8"))
