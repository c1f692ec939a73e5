"""Filling in a committed template, and reading it back by its defined names."""

import pytest
from openpyxl.utils.cell import rows_from_range
from support import ROOT

from bearing_xl.hosts.headless.calculate import calculate
from bearing_xl.hosts.headless.edit import set_cells, store_results
from bearing_xl.xlsx.package import Package


def committed(template):
    return ROOT / "workbooks" / f"{template}.xlsx"


class Filled:
    def __init__(self, template, changes=None):
        self.package = Package.open(committed(template)) if isinstance(template, str) else template
        set_cells(self.package, (changes or {}).items())
        self.calculation = calculate(self.package)
        self.values = self.calculation.values()

    def rows(self, target):
        """Of a name, or of a range with its sheet."""
        target = dict(self.package.defined_names()).get(target, target)
        sheet, _, span = target.replace("$", "").replace("'", "").partition("!")
        return [[self.values[sheet, at] for at in row] for row in rows_from_range(span)]

    def __getitem__(self, target):
        return self.rows(target)[0][0]

    def texts(self):
        return " ".join(value for value in self.values.values() if isinstance(value, str))

    def save(self, path):
        store_results(self.package, self.calculation)
        path.write_bytes(self.package.to_bytes())
        return path


def pad_is_slow(templates):
    """As parameters. The pad sheet takes a quarter of a minute to read, and a building's more."""
    slow = ("pad_design", "building_design")
    return [
        pytest.param(name, marks=[pytest.mark.slow] * any(each in name for each in slow))
        for name in templates
    ]
