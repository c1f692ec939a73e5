"""The package works outside the checkout, as users install it."""

import os
import shutil
import subprocess
import sys
from itertools import product

import pytest
from support import ROOT

from bearing_xl.books.make import PREBUILT

_NEVER_BUILDING = (
    "import sys; from bearing_xl import cli; from bearing_xl.books import make;"
    " make.make = None; sys.exit(cli.main(sys.argv[1:]))"
)


def python(*arguments, **how):
    done = subprocess.run(
        [sys.executable, *map(str, arguments)], capture_output=True, text=True, **how
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def from_wheel(folder):
    python("-m", "pip", "wheel", "--no-deps", "--no-build-isolation", "-w", folder, ROOT)
    return next(folder.glob("*.whl"))


def from_sdist(folder):
    python("-m", "hatchling", "build", "-t", "sdist", "-d", folder, cwd=ROOT)
    return next(folder.glob("*.tar.gz"))


def from_git(folder):
    shutil.copytree(ROOT / "workbooks", folder / "workbooks")
    shutil.copytree(ROOT / "bearing_xl", folder / "bearing_xl")
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, folder)
    author = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
    for command in (["init"], ["add", "."], [*author, "commit", "-m", "copy"]):
        subprocess.run(["git", *command], cwd=folder, check=True, capture_output=True)
    return "git+" + folder.as_uri()


@pytest.mark.parametrize(
    "source", [from_wheel, from_git, pytest.param(from_sdist, marks=pytest.mark.slow)]
)
def test_installed_package_checks_itself(tmp_path, source, need):
    need("git")
    site = tmp_path / "site"
    flags = ["--no-deps", "--no-build-isolation", "--target", site]
    python("-m", "pip", "install", *flags, source(tmp_path / "source"))
    elsewhere = {"cwd": tmp_path, "env": {**os.environ, "PYTHONPATH": str(site)}}
    assert str(site) in python("-c", "import bearing_xl; print(bearing_xl.__file__)", **elsewhere)
    for name, units in product(PREBUILT, ("SI", "US")):
        python("-c", _NEVER_BUILDING, "new", name, "--units", units, "--force", **elsewhere)
    python("-m", "bearing_xl", "new", "lecture_examples", **elsewhere)
    assert "PASS: " in python("-m", "bearing_xl", "calc", "lecture_examples.xlsx", **elsewhere)
