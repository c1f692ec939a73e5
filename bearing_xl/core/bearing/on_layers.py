"""The capacity on ground that may be in layers: on the founding soil, and then on them all."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from ..working.findings import Findings
from ..working.numeric import (
    Mask,
    Real,
    any_of,
    hidden_step,
    if_error,
    minimum,
    named,
    required,
    where,
)
from . import layered, long_term
from .capacity import capacity
from .inputs import Inputs
from .pressures import Bearing
from .profile import Profile

# Every trial repeats these refusals of the founding soil's, or of the check on the profile
_SAID_ALREADY = (
    "no_term along_strip moment_and_e alpha_and_H off_base weight_unit too_heavy not_water"
)
LONG_TERM_OF_LAYERS = "long_term_of_layers"


class OnLayers(NamedTuple):
    profile: Profile
    when: Mask  # a worksheet has a profile even where it is not to be used
    q_ult: Real | None = None  # what the layers allow, if it is known and need not be worked


def capacity_on(given: Inputs, layers: OnLayers | None, findings: Findings) -> Bearing:
    """`given` has the soil of the layer that the base stands on."""
    founding = capacity(given, findings, as_typed=False)
    if layers is None or not any_of(layers.when):
        return founding
    if layers.q_ult is not None:
        return founding.with_q_ult(minimum(founding.q_ult, required(layers.q_ult)), findings)
    own = Findings(traced=findings.traced)
    found = layered.layered_capacity(own, layers.profile, given, founding)
    own.refusals = [
        each._replace(when=hidden_step("refused", if_error(each.when, True)))
        for each in own.refusals
        if each.id not in _SAID_ALREADY.split()
    ]
    findings.adopt(own, layers.when)
    least = minimum(required(found["q_founding"]), required(found["q_average"]))
    for each in found["lower_layers"]:
        allowed = minimum(required(each.spread), required(each.through))
        least = where(each.counts, minimum(least, allowed), least)
    q_ult = where(layers.when, named("q_ult_profile", least), founding.q_ult)
    work = founding.with_q_ult(q_ult, findings)
    vars(work)["on_layers"] = {"founding": founding, "profile": layers.profile, **found}
    return work


def caution_on_long_term(
    w: Bearing,
    layers: OnLayers | None,
    load: Real,
    carried: Callable[[Bearing], Real],
    c: Real = long_term.COHESION,
    phi: Real = long_term.FRICTION,
) -> None:
    """As on uniform ground, with every undrained layer drained."""
    uniform = long_term.drained(w, c, phi)
    if layers is not None and uniform is not None:
        uniform = uniform._replace(when=uniform.when & ~layers.when)
    long_term.caution_on_long_term(w, uniform, load, carried)
    if layers is None or layers.q_ult is not None:
        return
    if later := layered.drained(layers.profile, w.given, w.findings, c, phi):
        later = later._replace(when=where(layers.when, later.when, False))
        long_term.caution_on_long_term(w, later, load, carried, LONG_TERM_OF_LAYERS)
