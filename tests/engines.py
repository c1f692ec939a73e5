"""A standalone workbook, filled in for many cases and recalculated by each of four programs.

for case, sheet in zip(cases, recalculated("footing_design", cases)):  # the fixture
    assert sheet["q_ult"] == close(expected(case), rel=1e-6)
"""

import io
import re
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor
from functools import cache, lru_cache
from importlib import import_module
from unittest import mock

import formualizer
import ironcalc
import openpyxl
from lxml import etree
from openpyxl.utils.cell import coordinate_to_tuple, rows_from_range
from support import ROOT

from bearing_xl.books.pad_schedule.limit_states import Room
from bearing_xl.books.schedule.workbook import FIRST, ROWS
from bearing_xl.cells.values import CellError
from bearing_xl.hosts.headless.bridge import from_engine, register_functions, to_engine
from bearing_xl.hosts.headless.formulas import Translator
from bearing_xl.hosts.libreoffice import program
from bearing_xl.xlsx.idle_rows import cut_rows
from bearing_xl.xlsx.package import Package
from bearing_xl.xlsx.sheet import Sheet, address

headless = import_module("bearing_xl.hosts.headless.calculate")
QUICK_ENGINES, SLOW_ENGINES = ("calc", "IronCalc"), ("LibreOffice", "Gnumeric")
_STACK = 256 * 2**20  # IronCalc follows a chain of cells by recursion
_MANY = 100  # changes: an open workbook takes them more slowly than a new one opens
_FORMULA_CELL = re.compile(r'<c r="(\w+)"[^>]*><f[ >]')
FEW = 7  # supports of a building that are kept
SHORT = 25  # rows at the top of the schedule that are kept, beside its last


class Recalculated:
    """The value of every formula, by sheet and address, or by a defined name."""

    def __init__(self, values, names):
        self.values, self.names = values, names

    def rows(self, target):
        """Of a name, or of a range with its sheet. A cell with no formula is None."""
        sheet, _, span = re.sub("[$']", "", self.names.get(target, target)).partition("!")
        return [[self.values.get((sheet, at)) for at in row] for row in rows_from_range(span)]

    def __getitem__(self, target):
        return self.rows(target)[0][0]

    def errors(self):
        return {at: value for at, value in self.values.items() if isinstance(value, CellError)}

    def texts(self, sheet):
        found = (value for (name, _), value in self.values.items() if name == sheet)
        return " | ".join(value for value in found if isinstance(value, str) and value)


@cache
def blank(template):
    """A committed template with no stored results, so that an engine has to work them out."""
    package = Package.open(ROOT / "workbooks" / f"{template}.xlsx")
    return without_results(shortened(package).to_bytes(False))


def shortened(package, supports=FEW):
    """A schedule or a building without most of its rows, which is quick to recalculate."""
    if "Schedule" in package.worksheets:
        cut_rows(package, "Schedule", range(FIRST + SHORT, FIRST + ROWS - 1))
    if is_a_building(package):
        _keep_supports(package, supports)
    return package


def is_a_building(package):
    return "own_types" in dict(package.defined_names())


def _keep_supports(package, count):
    """In the table of supports and in each pool, whose rows are numbered in column A."""
    data, room = package.parts[package.worksheets["Rows"]], Room().supports
    numbered = re.findall(rb'<c r="A(\d+)"[^>]*><v>(\d+)</v>', data)
    lengths = {2: room} | {int(row) - int(n) + 1: int(n) for row, n in numbered}
    for top, rows in lengths.items():
        if rows % room == 0 and count < room:
            cut_rows(package, "Rows", range(top + rows // room * count, top + rows - 1))


@cache
def loaded(template):
    """A committed template as openpyxl reads it, a schedule shortened. Do not change it."""
    package = shortened(Package.open(ROOT / "workbooks" / f"{template}.xlsx"), supports=1)
    return openpyxl.load_workbook(io.BytesIO(package.to_bytes(False)))


def without_results(data):
    package = Package.from_bytes(data, "the workbook")
    for part in package.worksheets.values():
        root = package.xml(part)
        for formula in root.iter("{*}f"):
            cell = formula.getparent()
            cell[:] = [formula]
            cell.attrib.pop("t", None)
        package.store(part, root)
    return package


def _places(package, changes):
    """Each change as its sheet, its row and column, and its value."""
    names = dict(package.defined_names())
    for target, value in dict(changes).items():
        sheet, _, at = re.sub("[$']", "", names.get(target, target)).rpartition("!")
        yield sheet or next(iter(package.worksheets)), coordinate_to_tuple(at), value


def filled(template, changes=()):
    """`template` is a name or a Package; `changes` are by defined name or by address."""
    package, sheets = (blank(template) if isinstance(template, str) else template).copy(), {}
    for name, spot, value in _places(package, changes):
        sheets[name] = sheet = sheets.get(name) or Sheet(package, name)
        sheet.set_formula(spot, None)
        sheet.set_value(spot, value)
    for sheet in sheets.values():
        sheet.save()
    return package


@cache
def _kept_translator(*arguments):
    translator = Translator(*arguments)
    translator.translate = cache(translator.translate)
    return translator


def _translator(*arguments):
    """Reading the formulas is most of opening a workbook, and they are the same in every case."""
    return _kept_translator(*map(tuple, arguments))


class _Open:
    """A workbook left open in the engine of `calc`, since opening it is most of a run."""

    def __init__(self, package):
        with mock.patch.object(headless, "Translator", _translator):
            run, self.package = headless._Run(package), package
        self.engine = formualizer.Workbook.from_bytes(run.package.to_bytes(False))
        register_functions(self.engine)
        self.engine.register_function("BXL.KEEP", run._keep)
        self.formulas = {
            (run.names[n], address(spot)): (run.names[n], *spot) for n, *spot in run.formulas
        }
        self.sheets = {name: Sheet(package, name) for name in run.names}
        self.changed = {}

    def recalculated(self, changes):
        wanted = {(name, spot): value for name, spot, value in _places(self.package, changes)}
        undone = {(name, spot): self.sheets[name].value(spot) for name, spot in self.changed}
        for (name, spot), value in (undone | wanted).items():
            assert (name, address(spot)) not in self.formulas, "give by_calc a filled() copy"
            self.engine.set_value(name, *spot, to_engine(value))
        self.changed = wanted
        self.engine.evaluate_all()
        values = {
            at: from_engine(self.engine.get_value(*cell)) for at, cell in self.formulas.items()
        }
        values = {at: 0.0 if value is None else value for at, value in values.items()}
        return Recalculated(values, dict(self.package.defined_names()))


_opened = lru_cache(maxsize=6)(_Open)


def by_calc(template, changes=()):
    """One case, in this process."""
    if len(changes) > _MANY:
        return _Open(filled(template, changes)).recalculated({})
    return _opened(blank(template) if isinstance(template, str) else template).recalculated(changes)


def recalculate(engine, template, cases, folder, find):
    """`find` gives a program's path from its name."""
    if engine == "calc":
        return [by_calc(template, case) for case in cases]
    paths, out = [folder / f"case{n}.xlsx" for n in range(len(cases))], folder / "out"
    out.mkdir()
    for path, case in zip(paths, cases, strict=True):
        package = filled(template, case)
        path.write_bytes(package.to_bytes(False))
    names = dict(package.defined_names())
    if engine == "IronCalc":
        return [Recalculated(_with_a_large_stack(_by_ironcalc, path), names) for path in paths]
    if engine == "LibreOffice":
        soffice, clean = program.find() or find("soffice"), folder / "clean profile"
        program.run(soffice, clean, "--convert-to", "xlsx", "--outdir", out, *paths)
    else:
        for path in paths:
            command = [find("ssconvert"), "--recalc", path, out / path.name]
            subprocess.run(command, check=True, capture_output=True, timeout=120)
    return [Recalculated(stored_results(out / path.name), names) for path in paths]


def _with_a_large_stack(function, *arguments):
    usual = threading.stack_size(_STACK)
    try:
        with ThreadPoolExecutor(1) as pool:
            return pool.submit(function, *arguments).result()
    finally:
        threading.stack_size(usual)


def _by_ironcalc(path):
    model, package, values = ironcalc.load_from_xlsx(str(path)), Package.open(path), {}
    model.evaluate()
    for number, (name, part) in enumerate(package.worksheets.items()):
        for at in _FORMULA_CELL.findall(package.parts[part].decode()):
            cell = number, *coordinate_to_tuple(at)
            value = model.get_cell_value(*cell)
            is_error = model.get_cell_type(*cell) == ironcalc.CellType.ErrorValue
            values[name, at] = CellError(value) if is_error else value
    return values


def stored_results(path):
    package, values = Package.open(path), {}
    shared = [
        "".join(text.text or "" for text in item.iter("{*}t"))
        for part in package.parts
        if part.endswith("sharedStrings.xml")
        for item in package.xml(part)
    ]
    read = {"n": float, "b": lambda text: text == "1", "s": lambda text: shared[int(text)]}
    read["e"] = CellError
    for name, part in package.worksheets.items():
        for _, cell in etree.iterparse(io.BytesIO(package.parts[part]), tag="{*}c"):
            if cell.find("{*}f") is not None:
                text = cell.findtext("{*}v") or cell.findtext("{*}is/{*}t") or ""
                values[name, cell.get("r")] = read.get(cell.get("t", "n"), str)(text)
    return values
