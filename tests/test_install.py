"""Installed away from the checkout, from a wheel and from a git URL. Nothing is downloaded."""

import json
import shutil
import subprocess
import sys
import sysconfig
import venv
from urllib.request import ProxyHandler, build_opener

import pytest

from support import ROOT
from support.server import Server


def call(*command, cwd):
    done = subprocess.run(list(map(str, command)), cwd=cwd, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def pip(*arguments, cwd):
    call(sys.executable, "-m", "pip", *arguments, "--no-deps", "--no-index", "--no-build-isolation", cwd=cwd)


def install(source, place):
    """Into a new environment that sees this one's libraries, but not its link to the checkout."""
    venv.create(place, symlinks=True)
    (site,) = place.glob("lib/python*/site-packages")
    (site / "libraries.pth").write_text(sysconfig.get_path("purelib"))
    offline = ("--no-deps", "--no-index", "--no-build-isolation", "--ignore-installed")
    call(place / "bin/python", "-m", "pip", "install", *offline, source, cwd=place)
    return place / "bin/twomode", site / "twomode"


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The files of the checkout as they are now, committed to a repository of their own."""
    copy = tmp_path_factory.mktemp("source")
    for name in call("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT).split(
        "\0"
    ):
        if (ROOT / name).is_file():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, copy / name)
    call("git", "init", cwd=copy)
    call("git", "add", ".", cwd=copy)
    call("git", "-c", "user.name=test", "-c", "user.email=test@localhost", "commit", "-m", "Copy", cwd=copy)
    return copy


@pytest.fixture(scope="module")
def from_wheel(repository, tmp_path_factory):
    place = tmp_path_factory.mktemp("wheel")
    pip("wheel", repository, cwd=place)
    return install(next(place.glob("*.whl")), place / "env")


def files(package):
    found = (path for path in package.rglob("*") if path.is_file() and "__pycache__" not in path.parts)
    return {path.relative_to(package): path.read_bytes() for path in found}


def test_every_command_works_from_a_wheel(from_wheel, tmp_path):
    command, package = from_wheel
    # The kernels that other tests have compiled from the same source save this one half a minute.
    for kernel in ROOT.glob("algorithms/**/__pycache__/*/*.nb[ic]"):
        copy = package / kernel.relative_to(ROOT)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(kernel, copy)
    assert json.loads(call(command, "info", "southern-women", cwd=tmp_path))["links"] == 89
    running = [
        subprocess.Popen([command, method, "southern-women"], cwd=tmp_path, stdout=subprocess.PIPE, text=True)
        for method in ("bifold", "spherical", "summarize", "coarsen")
    ]
    assert [len(process.communicate()[0].splitlines()) for process in running] == [1 + 18 + 14] * 4


def test_a_git_url_installs_the_same_files_and_serves_the_app(from_wheel, repository, tmp_path):
    command, package = install(f"git+{repository.as_uri()}", tmp_path / "env")
    assert files(package) == files(from_wheel[1])
    assert {path.relative_to(ROOT) for path in (ROOT / "assets").rglob("*.*")} <= set(files(package))
    with Server(tmp_path / "home", "tate", "--port", 0, command=[command]) as server:
        fetch = build_opener(ProxyHandler({})).open
        index = fetch(server.origin + "/bifold").read()
        assert b"/assets/plot/plot.js" in index and b"polyfill" not in index
        assert b"method-page" in fetch(server.origin + "/_dash-layout").read()
