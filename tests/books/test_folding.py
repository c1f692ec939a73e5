"""A calculation that folds has fewer cells, and gives what it gives with a cell for every step."""

import math
import random
from functools import cache

import numpy as np
import pytest
from engines import by_calc, without_results
from support import close

from bearing_xl.books.kit.calculation import Address, Calculation
from bearing_xl.books.kit.finished import with_results
from bearing_xl.books.kit.look import Office
from bearing_xl.books.kit.operations import call, simplification, substitution
from bearing_xl.books.kit.table import Table
from bearing_xl.core.checks.width import bisect_for_width
from bearing_xl.core.working.numeric import (
    NAN,
    hidden_step,
    if_error,
    is_number,
    join,
    maximum,
    minimum,
    sqrt,
    where,
)
from bearing_xl.core.working.terms import given
from bearing_xl.core.working.variants import steps_behind
from bearing_xl.hosts.headless.calculate import calculate
from bearing_xl.hosts.headless.edit import store_results
from bearing_xl.xlsx.sheet import Sheet


class Small:
    """Inputs x and y in A1 and A2, answers down column B, and a hidden table."""

    def __init__(self, folds=True, rows=6):
        self.sheet = sheet = Calculation("Small", Office(), folds=folds)
        self.page, self.count = sheet.book.page("Page", [10] * 3), 0
        self.x, self.y = given("x"), given("y")
        for step, at, value in ((self.x, "A1", 2), (self.y, "A2", 3)):
            self.page.put(at, value)
            sheet.locate(step, Address(self.page, at))
        self.table = Table(sheet, sheet.book.hidden_page("Rows", 1), 2, rows, "A")
        sheet.require(is_number(self.x), "x is no number")

    def show(self, *terms):
        for term in terms:
            self.count += 1
            self.sheet.put(self.page, f"B{self.count}", if_error(term, "error"))

    def finish(self):
        self.package = self.sheet.finish().to_package()
        self.blank = without_results(self.package.to_bytes())
        return self

    def answers(self, found=None, **inputs):
        found = found or by_calc(self.blank, inputs)
        return [row[0] for row in found.rows(f"Page!B1:B{self.count}")]

    def formulas(self, *pages):
        pages = pages or self.package.worksheets
        return [each for page in pages for each in Sheet(self.package, page).formulas()]


def tangle(pick, numbers, size):
    """Steps of every kind, of which many are empty or fail."""
    numbers, masks, texts = list(numbers), [], []

    def test():
        a, b = pick(numbers), pick(numbers)
        return pick([a > b, a <= 1, a == "", a == b, is_number(a)])

    for _ in range(size):
        a, b = pick(numbers), pick(numbers)
        m = pick([test(), *masks[-3:]])
        arithmetic = [a - b, a / b, sqrt(a), where(m, a, NAN), where(m, a, b), if_error(a / b, 7)]
        extremes = [maximum(a, b), maximum(a, 1), minimum(a * 2, b), maximum(where(m, a, 0), 1)]
        numbers.append(hidden_step("x", pick(arithmetic + extremes)))
        logic = [test(), a / b > 1, m & test(), m | (a / b > 1), ~m, where(m, test(), False)]
        masks.append(hidden_step("x", pick(logic)))
        texts.append(hidden_step("x", join("<", where(is_number(a), "n", a), ">")))
    return numbers[-size:] + masks + texts


@cache
def tangled(folds):
    small, pick = Small(folds), random.Random(4).choice
    table = small.table
    table.used = hidden_step("used", table.number <= 5)
    own = table.listed("x", [0, 1, -4, 2.5, 9, 1])
    for _ in range(40):
        steps = tangle(pick, [hidden_step("x", each * 1.5) for each in (small.x, small.y)], 7)
        small.show(*(pick(steps) for _ in range(3)))
        steps = tangle(pick, [hidden_step("x", own - small.x), hidden_step("x", own / 2)], 7)
        small.show(*(table.at(pick(steps), row) for row in (1, 2, 3, 4, 6)))
        small.show(call("COUNT", table.column(pick(steps[:7]))))
    return small.finish()


def test_folding_changes_no_value(recalculated):
    cases = [{}, {"A1": 0, "A2": -1}, {"A1": "text"}, {"A1": 1, "A2": None}]
    plain, folded = tangled(False), tangled(True)
    assert len(folded.formulas()) < len(plain.formulas()) / 2
    before, after = (recalculated(each.blank, cases) for each in (plain, folded))
    for case, one, other in zip(cases, before, after, strict=True):
        assert {"", "-", True} < set(expected := plain.answers(one))
        # Gnumeric alone takes "" as a condition. Folded, that is an error there too
        values = zip(folded.answers(other), expected, plain.answers(**case), strict=True)
        assert [each for each in values if each[0] not in each[1:]] == []


def test_an_empty_step_is_passed_over_and_ranked_as_its_cell_would_be():
    small = Small()
    a, b, c, d = (hidden_step("x", n / small.x) for n in range(1, 5))
    small.show(maximum(a, -5), b > 100, c + 1, is_number(d))
    assert small.finish().answers(A1=0) == [-5, True, "error", False]
    assert len(small.formulas("Chart data")) == 1  # bad_inputs


def test_alike_steps_share_a_column_and_what_no_row_changes_stays_outside():
    small = Small()
    table, root = small.table, hidden_step("x", sqrt(small.x))
    twins = [hidden_step("x", hidden_step("x", table.number * root) + 1) for _ in range(2)]
    small.show(*(call("SUM", table.column(each)) for each in twins))
    assert small.finish().answers() == close([21 * math.sqrt(2) + 6] * 2)
    assert len(rows := small.formulas("Rows")) == 6 and "SQRT" not in rows[0].text


def test_a_long_chain_stays_within_excels_limits():
    small = Small()
    value = small.x
    for n in range(3000):
        value = hidden_step("x", abs(value) + n % 7)
    small.show(value, join(*(hidden_step("x", join("a" * 200, small.x + n)) for n in range(60))))
    assert small.finish().answers()[0] == 2 + sum(n % 7 for n in range(3000))
    for each in small.formulas():
        depths = np.cumsum([(letter == "(") - (letter == ")") for letter in each.text])
        assert len(each.text) < 8192 and depths.max() < 50


def test_hidden_columns_of_truths_and_blanks_stay_shared():
    small = Small()
    table = small.table
    late, root = hidden_step("x", table.number > 3), hidden_step("x", sqrt(table.number - 3))
    small.show(call("MAX", table.column(root)))
    small.show(*(table.at(each, row) for each in (late, root) for row in (1, 4)))
    assert small.finish().answers() == [close(math.sqrt(3)), False, True, "", 1]
    store_results(small.package, calculate(small.package))
    assert [each.element.get("t") for each in small.formulas("Rows")] == ["shared"] * 12


def test_what_varies_only_by_group_is_worked_once_for_each():
    small = Small(rows=30)
    table = small.table
    table.used = hidden_step("used", table.number <= 29)
    group = hidden_step("set", call("MOD", table.number, 3) + 1)
    factor = hidden_step("x", where(group == 1, 1, where(group == 2, 1.25, 1.4)))
    strength = hidden_step("x", np.exp(small.x / factor))
    load = hidden_step("x", maximum(strength, 5) * table.number + strength * small.y)
    table.group_by(group, 3)
    copies = [substitution({step: hidden_step("x", step + 1)})(load) for step in (small.x, small.y)]
    small.show(*(call("SUM", table.column(each)) for each in (load, *copies)))
    small.show(table.at(strength, 4))

    def total(x, y):
        each = ((n, math.exp(x / (1, 1.25, 1.4)[n % 3])) for n in range(1, 30))
        return sum(max(s, 5) * n + s * y for n, s in each)

    expected = [total(2, 3), total(3, 3), total(2, 4), math.exp(2 / 1.25)]
    assert small.finish().answers() == close(expected)
    assert len(small.formulas("Rows")) == 30 * 4  # used, and the three loads
    assert not any("EXP" in each.text for each in small.formulas("Rows"))
    assert sum(each.text.count("EXP") for each in small.formulas()) == 6


@pytest.mark.parametrize("folds", [False, True])
def test_a_bisection_as_rows(folds):
    small = Small(folds, rows=10)

    def as_rows(once, start, times):
        assert times == 10
        return small.table.repeat(once, start)

    small.show(bisect_for_width(lambda B: B * B >= small.x, 0.05, small.y, as_rows))
    small.finish()
    found = [small.answers(A1=x, A2=y)[0] for x, y in ((2, 0), (50, 1), (2, 3), (901, 0))]
    assert found == [1.45, 7.1, 3.05, ""]


def test_a_constant_prunes_the_branches_that_it_rules_out():
    ground, x = given("ground"), given("x")
    layered, costly = hidden_step("layered", ground == 3), hidden_step("costly", sqrt(x))
    chosen = hidden_step(
        "x", where(~layered | (costly > 1), x, costly) + where(layered & (x > 0), costly, 1)
    )
    assert costly in set(steps_behind([chosen]))
    assert costly not in set(steps_behind([simplification({ground: 2})(chosen)]))


def test_rows_in_use_are_not_stored_as_idle():
    small = Small()
    small.show(call("SUM", small.table.column(hidden_step("x", small.table.number * 2))))
    small.table.starts_idle()
    with pytest.raises(ValueError, match="not idle"):
        with_results(small.sheet.finish())
