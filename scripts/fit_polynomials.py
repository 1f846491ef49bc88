#!/usr/bin/env python3
"""Fits every polynomial of the crate and writes src/math/tables.rs.

Needs mpmath and numpy. Run from the repository root: python3 scripts/fit_polynomials.py
"""

import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

import mpmath as mp
import numpy as np

mp.mp.prec = 1400
TURN_WORDS: int = 18
TURNS_PER_RADIAN: int = int(mp.floor(mp.mpf(2) ** (64 * TURN_WORDS) / (2 * mp.pi)))
mp.mp.prec = 200

Curve = Callable[[mp.mpf], mp.mpf]


@dataclass
class Fit:
    """A curve to approximate. `weight` turns its error into the error of the final result."""

    name: str
    doc: str
    curve: Curve
    weight: Curve
    low: float
    high: float
    terms: dict[str, int]


def odd_tail(function: Curve) -> Curve:
    """The p in function(x) = x (1 + x^2 p(x^2))."""
    return lambda z: (function(mp.sqrt(z)) / mp.sqrt(z) - 1) / z


def arc_over_sine(y: mp.mpf) -> mp.mpf:
    angle = mp.acos(1 - y)
    return (angle / mp.sin(angle) - 1) / y


FITS: list[Fit] = [
    Fit("SIN", "`sin x = x (1 + x² p(x²))` for `|x| ≤ π/4`.",
        odd_tail(mp.sin), lambda z: z, 1e-6, 0.618, {"f32": 3, "f64": 6}),
    Fit("COS", "`cos x = 1 + x² p(x²)` for `|x| ≤ π/4`.",
        lambda z: (mp.cos(mp.sqrt(z)) - 1) / z, lambda z: z, 1e-6, 0.618, {"f32": 4, "f64": 7}),
    Fit("ATAN", "`atan x = x (1 + x² p(x²))` for `|x| ≤ tan(π/8)`.",
        odd_tail(mp.atan), lambda z: z, 1e-6, 0.1716, {"f32": 4, "f64": 11}),
    Fit("ATANH", "`atanh x = x (1 + x² p(x²))` for `|x| ≤ 3 − √8`.",
        odd_tail(mp.atanh), lambda z: z, 1e-6, 0.02944, {"f32": 3, "f64": 7}),
    Fit("EXP", "`exp x = 1 + x p(x)` for `|x| ≤ ln(2)/2`.",
        lambda x: mp.expm1(x) / x, lambda x: 0.35, -0.3467, 0.3466, {"f32": 6, "f64": 11}),
    Fit("ARC_OVER_SINE", "`x / sin x = 1 + y p(y)` with `y = 1 − cos x`, for `|x| ≤ π/4`.",
        arc_over_sine, lambda y: y, 1e-6, 0.293, {"f32": 5, "f64": 11}),
]


def remez(fit: Fit, terms: int) -> tuple[list[mp.mpf], mp.mpf]:
    """Minimax coefficients, lowest power first, and their worst weighted error."""
    size = 600
    grid = [fit.low + (fit.high - fit.low) * mp.sin(mp.pi * i / (2 * size)) ** 2 for i in range(size + 1)]
    values = [fit.curve(x) for x in grid]
    nodes = [size * (i + 1) // (terms + 1) for i in range(terms + 1)]
    for _ in range(8):
        rows = [[grid[n] ** k for k in range(terms)] + [(-1) ** i / fit.weight(grid[n])] for i, n in enumerate(nodes)]
        coefficients = list(mp.lu_solve(mp.matrix(rows), mp.matrix([values[n] for n in nodes])))[:terms]
        errors = [(sum(c * x**k for k, c in enumerate(coefficients)) - v) * fit.weight(x) for x, v in zip(grid, values)]
        peaks = [0]
        for i, error in enumerate(errors):
            if error * errors[peaks[-1]] < 0:
                peaks.append(i)
            elif abs(error) > abs(errors[peaks[-1]]):
                peaks[-1] = i
        nodes = peaks[-(terms + 1):]
    return coefficients, max(abs(error) for error in errors)


def nlerp_correction() -> list[float]:
    """Minimax fit, by reweighted least squares, of the shift in t that puts nlerp on slerp."""
    dot, t = (a.ravel() for a in np.meshgrid(np.linspace(0, 0.9999, 150), np.linspace(0.001, 0.499, 100)))
    angle = np.arccos(dot)
    ideal = np.sin(t * angle) / (np.sin(t * angle) + np.sin((1 - t) * angle))
    angle_per_t = np.sin(angle) / (1 - 2 * ideal * (1 - ideal) * (1 - dot))
    gap, centred = 1 - dot, t - 0.5
    shapes = [gap, gap**2, gap**3, centred**2 * gap**2, centred**2 * gap**3]
    basis = np.stack(shapes, axis=1) * (t * centred * (t - 1) * angle_per_t)[:, None]
    target = (ideal - t) * angle_per_t
    weights = np.ones_like(t)
    for _ in range(300):
        root = np.sqrt(weights)
        solution = np.linalg.lstsq(basis * root[:, None], target * root, rcond=None)[0]
        weights *= np.abs(basis @ solution - target)
        weights /= weights.sum()
    return list(solution)


def split(value: mp.mpf, bits: int, parts: int) -> list[mp.mpf]:
    """Pieces that sum to `value`; all but the last have `bits` bits, so small multiples are exact."""
    pieces: list[mp.mpf] = []
    for _ in range(parts - 1):
        with mp.workprec(bits):
            piece = +value
        pieces.append(piece)
        value -= piece
    return pieces + [value]


def literals(values: list[mp.mpf] | list[float], kind: str) -> str:
    cast = np.float32 if kind == "f32" else np.float64
    return "[" + ", ".join(np.format_float_scientific(cast(float(v)), trim="0") for v in values) + "]"


def main() -> None:
    lines = ["//! Polynomials, lowest power first, and split constants.", "//!",
             "//! Written by `scripts/fit_polynomials.py`; change that, not this.", "",
             "#![allow(clippy::approx_constant)]", "", "use super::Table;"]
    precisions = (("single", "f32", 24, 12), ("double", "f64", 53, 33))
    for fit in FITS:
        lines += ["", f"/// {fit.doc}", f"pub const {fit.name}: Table = Table {{"]
        for field, kind, digits, _ in precisions:
            coefficients, error = remez(fit, fit.terms[kind])
            lines += [f"// Fitted to {float(error * 2 ** (digits - 1)):.3f} ε.", f"{field}: &{literals(coefficients, kind)},"]
        lines.append("};")
    for name, doc, value, parts in (
        ("HALF_PI_PIECES", "Three pieces of π/2. The first two have exact multiples up to `Float::NEAR_ANGLE`.", mp.pi / 2, 3),
        ("QUARTER_PI_PIECES", "Two pieces of π/4. The first has exact multiples up to 4.", mp.pi / 4, 2),
        ("LN_2_PIECES", "Two pieces of ln 2. The first has an exact multiple for any exponent.", mp.log(2), 2),
    ):
        lines += ["", f"/// {doc}", f"pub const {name}: Table = Table {{"]
        for field, kind, digits, short in precisions:
            bits = digits - 3 if name == "QUARTER_PI_PIECES" else short
            lines.append(f"{field}: &{literals(split(value, bits, parts), kind)},")
        lines.append("};")
    words = [(TURNS_PER_RADIAN >> (64 * i)) % 2**64 for i in reversed(range(TURN_WORDS))]
    lines += ["", "/// The bits of 1/2π, most significant first; the first word is its whole part.",
              f"pub const TURNS_PER_RADIAN: [u64; {TURN_WORDS + 1}] = [0, {', '.join(f'{w:#018x}' for w in words)}];",
              "", "/// Factors of `g, g², g³, c²g², c²g³` in the corrected nlerp, with `g = 1 − |a·b|`, `c = t − ½`.",
              f"pub const NLERP_CORRECTION: [f32; 5] = {literals(nlerp_correction(), 'f32')};"]
    path = Path("src/math/tables.rs")
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    subprocess.run(["rustfmt", "--edition", "2024", str(path)], check=True)


if __name__ == "__main__":
    main()
