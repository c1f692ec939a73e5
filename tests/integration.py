"""Settlement under loaded rectangles, from Boussinesq's point load by quadrature alone.

It uses none of the package: the three normal stresses are summed over Gauss points, and the strains
over depth.
"""

import numpy as np
from numpy.polynomial.legendre import leggauss


def gauss(edges, order):
    points, weights = leggauss(order)
    low, half = np.asarray(edges[:-1])[:, None], np.diff(edges)[:, None] / 2
    return (low + half * (points + 1)).ravel(), (half * weights).ravel()


def across(centre, side):
    """Finer towards the point that settles, if that is over this side."""
    low, high = centre - side / 2, centre + side / 2
    near = side * np.geomspace(1e-5, 1, 11) if low < 0 < high else []
    edges = np.unique(np.clip([low, centre, high, *near, *np.negative(near)], low, high))
    return gauss(edges, 5)


def stresses(x, y, B, L, q, z):
    """Vertical, and the sum of the normal stresses over 1 + nu."""
    (xs, wx), (ys, wy) = across(x, B), across(y, L)
    loads, r2 = q * np.outer(wx, wy).ravel(), np.add.outer(xs**2, ys**2).ravel()
    z = np.maximum(z, 0)[:, None]
    R = np.sqrt(r2 + z**2)
    return 3 * z**3 / (2 * np.pi * R**5) @ loads, z / (np.pi * R**3) @ loads


def settlement(layers, own, others, Dw=np.inf, bottom=None):
    """In mm: immediate and consolidation. A footing is x, y, B, L, q and Df; `own` is rigid."""
    immediate = theirs = consolidation = top = weight = 0.0
    Df = own[5]
    for thickness, _, _, gamma, gamma_sat, E, nu, Cc, e0, Cr, sigma_p in layers:
        end, wet = bottom if thickness is None else top + thickness, (gamma_sat or gamma) - 9.81
        level = np.clip(Dw, top, end)
        if end > Df:
            start = max(top, Df)
            edges = np.unique(
                [start, max(level, start), *start + (end - start) * np.geomspace(1e-3, 1, 24)]
            )
            depth, dz = gauss(edges, 4)
            each = [
                stresses(x - own[0], y - own[1], B, L, q, depth - base)
                for x, y, B, L, q, base in (own, *others)
            ]
            if E:
                first, *rest = ((1 + nu) * (down - nu * total) / E @ dz for down, total in each)
                immediate, theirs = immediate + 0.93 * first, theirs + sum(rest)
            if Cc:
                before = weight + gamma * (np.minimum(depth, level) - top)
                before = before + wet * np.maximum(depth - level, 0)
                after, past = before + sum(e[0] for e in each), np.maximum(sigma_p or 0, before)
                lost = (Cr or 0) * np.log10(np.minimum(after, past) / before)
                lost += Cc * np.log10(np.maximum(after, past) / past)
                consolidation += lost @ dz / (1 + e0)
        top, weight = end, weight + gamma * (level - top) + wet * (end - level)
    return 1000 * (immediate + max(theirs, 0)), 1000 * consolidation
