"""Types into workbooks that are open in LibreOffice. Its own Python runs this.

In: the pipe's name, and as JSON a list of [path, {target: value}, [targets to read]]. A target is a
defined name, or an address with or without its sheet; a value of null clears it.
Out: for each, what a full recalculation then changes, what the typing changed, and what was read.
"""

import json
import os
import sys
import time
from pathlib import Path

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException

FILLED = 1 | 4 | 16  # numbers, texts and formulas


def desktop(pipe):
    here = uno.getComponentContext()
    resolver = here.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    for _ in range(240):
        try:
            there = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
            return there.ServiceManager.createInstance("com.sun.star.frame.Desktop")
        except NoConnectException:
            time.sleep(0.5)
    sys.exit("LibreOffice did not start")


def cell_at(book, target):
    if book.NamedRanges.hasByName(target):
        return book.NamedRanges[target].ReferredCells.getCellByPosition(0, 0)
    sheet, _, address = target.rpartition("!")
    return book.Sheets[sheet or 0].getCellRangeByName(address)


def plain(value):
    return f"{value:.9g}" if isinstance(value, float) else value


def charts(book):
    """What each holds, which it does not read afresh unless it is told of a change."""
    found = {}
    for chart in (chart for sheet in book.Sheets for chart in sheet.Charts):
        for labelled in chart.EmbeddedObject.UsedData.DataSequences:
            for data in filter(None, (labelled.Label, labelled.Values)):
                where = f"{chart.Name} {data.SourceRangeRepresentation}"
                found[where] = tuple(map(plain, data.Data))
    return found


def blocks(sheet):
    """The used area, or only its filled parts if it is vast."""
    used = sheet.createCursor()
    used.gotoEndOfUsedArea(True)
    end = used.RangeAddress
    return sheet.queryContentCells(FILLED) if end.EndRow * end.EndColumn > 2e6 else [used]


def cells(book):
    found = {}
    for sheet in book.Sheets:
        name = sheet.Name
        for block in blocks(sheet):
            start = block.RangeAddress
            for row, values in enumerate(block.DataArray, start.StartRow + 1):
                for column, value in enumerate(values, start.StartColumn + 1):
                    if value != "":
                        found[f"{name} R{row}C{column}"] = plain(value)
    return found


def differing(one, other):
    return sorted(key for key in one.keys() | other.keys() if one.get(key) != other.get(key))


def type_in(book, typed):
    for target, value in typed.items():
        cell = cell_at(book, target)
        cell.setValue(value) if isinstance(value, (int, float)) else cell.setString(value or "")


def after_typing(program, path, typed, to_read):
    hidden = (PropertyValue(Name="Hidden", Value=True),)
    book = program.loadComponentFromURL(Path(path).as_uri(), "_blank", 0, hidden)
    before = {target: cell_at(book, target).Formula for target in typed}
    type_in(book, typed)
    read = [cell_at(book, target).DataArray[0][0] for target in to_read]
    drawn, shown = charts(book), cells(book)
    book.calculateAll()
    stale = differing(drawn, charts(book)) + differing(shown, cells(book))
    for target, formula in before.items():
        cell_at(book, target).Formula = formula
    book.calculateAll()
    changed = {
        "charts": len(differing(drawn, charts(book))),
        "cells": len(differing(shown, cells(book))) - len(typed),
    }
    book.close(True)
    return {"stale": stale, "changed": changed, "read": read}


if __name__ == "__main__":
    office = desktop(sys.argv[1])
    try:
        found = [after_typing(office, *each) for each in json.loads(sys.argv[2])]
        print(json.dumps(found), flush=True)
    finally:
        office.terminate()
    os._exit(0)  # the bridge can crash as Python tidies up after the office has gone
