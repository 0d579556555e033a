"""The real app in a process of its own, on a free loopback port."""

import os
import re
import signal
import subprocess
import sys
from pathlib import Path

import psutil


class Server:
    """`launch_url` is the address that the launch prints, with its token; `origin` is its start."""

    def __init__(self, home, *arguments, env=None, command=(sys.executable, "-m", "twomode"), cwd=None):
        self.home = Path(home)
        self.home.mkdir(parents=True, exist_ok=True)
        self.log = self.home.with_name(f"{self.home.name}.log")
        # Downloads go to a closed loopback port unless a test sets up a mirror.
        settings = {"TWOMODE_MIRROR": "http://127.0.0.1:9", "TWOMODE_SKIP_WARM_UP": "1"}
        # As on a user's computer, a launch does not compile the source again.
        settings["PYTHONDONTWRITEBYTECODE"] = ""
        with self.log.open("a") as log:
            self.process = subprocess.Popen(
                [*map(str, command), *map(str, arguments), "--no-browser"],
                env=os.environ | settings | {"TWOMODE_HOME": str(home)} | (env or {}),
                stdout=subprocess.PIPE,
                stderr=log,
                text=True,
                cwd=cwd or self.home.parent,
            )
        found = re.search(r"(http://127\.0\.0\.1:\d+)\S*", self.process.stdout.readline())
        assert found, f"The app did not start:\n{self.log.read_text()}"
        self.launch_url, self.origin = found.group(0), found.group(1)

    @property
    def workers(self):
        return [child for child in psutil.Process(self.process.pid).children() if child.status() != "zombie"]

    def stop(self):
        if self.process.poll() is None:
            self.process.send_signal(signal.SIGTERM)
        self.process.communicate(timeout=20)

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.stop()
