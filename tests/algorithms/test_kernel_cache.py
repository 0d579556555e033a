"""Machine code is reused until any source that it was compiled from changes."""

import os
import shutil
import subprocess
import sys

from support import ROOT

KERNEL = "from .kernels import kernel\n\n\n@kernel\ndef {}():\n    return {}\n"
RUN = "from algorithms.outer import outer; print(outer(), sum(outer.stats.cache_hits.values()))"


def test_a_change_to_a_helper_in_another_file_compiles_the_kernel_again(tmp_path):
    folder = tmp_path / "algorithms"
    folder.mkdir()
    for name in ("__init__.py", "kernels.py", "kernel_cache.py", "kernel_compiler.py"):
        shutil.copy(ROOT / "algorithms" / name, folder)
    (folder / "outer.py").write_text("from .inner import inner\n" + KERNEL.format("outer", "inner()"))

    def run(value):
        (folder / "inner.py").write_text(KERNEL.format("inner", value))
        command = [sys.executable, "-B", "-c", RUN]
        return subprocess.check_output(
            command, cwd=tmp_path, env=os.environ | {"NUMBA_CACHE_DIR": ""}, text=True
        ).split()

    assert [run(1), run(1), run(2)] == [["1", "0"], ["1", "1"], ["2", "0"]]
    assert len(list(folder.glob("__pycache__/outer-*"))) == 1
