"""Imports point one way, and the inner layers need nothing but numpy."""

import ast
import sys
from graphlib import TopologicalSorter

import pytest
from support import ROOT

PACKAGE = ROOT / "bearing_xl"


def imports(path):
    here = path.relative_to(ROOT).parts[:-1]
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"), feature_version=(3, 9))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = here[: len(here) - node.level + 1] if node.level else ()
            yield ".".join([*base, node.module or ""])


@pytest.mark.parametrize(
    ("layer", "allowed"), [("core", ["core"]), ("cells", ["core", "cells", "limit", "version"])]
)
def test_layer(layer, allowed):
    used = {name for path in (PACKAGE / layer).rglob("*.py") for name in imports(path)}
    outside = {name.partition(".")[0] for name in used} - set(sys.stdlib_module_names)
    assert outside == {"numpy", "bearing_xl"}
    assert {name.split(".")[1] for name in used if name.startswith("bearing_xl")} <= set(allowed)


def test_only_limit_analysis_needs_a_solver():
    for path in PACKAGE.rglob("*.py"):
        if {name.partition(".")[0] for name in imports(path)} & {"scipy", "clarabel"}:
            assert path.parent.name == "limit"


def modules_used(path):
    """With those that an import names, as in `from . import quantities`."""
    here = path.relative_to(ROOT).parts[:-1]
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.level:
            base = (
                *here[: len(here) - node.level + 1],
                *filter(None, (node.module or "").split(".")),
            )
            for alias in node.names:
                named = ROOT.joinpath(*base, alias.name)
                yield (
                    (*base, alias.name)
                    if named.is_dir() or named.with_suffix(".py").exists()
                    else base
                )


MODULES = {
    tuple(part for part in path.relative_to(ROOT).with_suffix("").parts if part != "__init__"): set(
        modules_used(path)
    )
    for path in PACKAGE.rglob("*.py")
}
# Each may import only those after it
DOWNWARD = """__main__ cli commands books tables hosts xlsx udfs api combinations counterparts found
    cells limit core files version"""
INSIDE = {
    "core": "limits building checks codes site settlement bearing base quantities working",
    "books": "make pad_schedule pad footing eurocode schedule building site lectures"
    " parametric_tables bulk kit",
}


@pytest.mark.parametrize("room", ["", *INSIDE])
def test_imports_point_downward(room):
    order, depth = INSIDE.get(room, DOWNWARD).split(), 2 if room else 1
    for module, used in MODULES.items():
        for other in used:
            if min(len(module), len(other)) > depth and (not room or module[1] == other[1] == room):
                assert order.index(module[depth]) <= order.index(other[depth]), (module, other)


def test_no_cycle_of_modules():
    TopologicalSorter(MODULES).prepare()
