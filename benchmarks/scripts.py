"""What an engineer would run in place of the service. Both write the input and the service's default results."""

import math
from pathlib import Path
from typing import Any

import fluids.numba_vectorized
import fluids.vectorized
import numpy as np
import pandas as pd
import polars as pl


def clamond(reynolds: Any, relative_roughness: Any) -> Any:
    return fluids.numba_vectorized.Clamond(reynolds, relative_roughness, False)


def _results(table: Any, darcy_of: Any) -> dict[str, Any]:
    flow, bore, length, roughness, density, viscosity, rise = (table[name].to_numpy() for name in table.columns[1:8])
    diameter = bore / 1000
    velocity = flow / 3600 / (math.pi / 4 * diameter**2)
    reynolds = density * velocity * diameter / (viscosity / 1000)
    darcy = darcy_of(reynolds, roughness / bore)
    friction, static = darcy * length / diameter * density * velocity**2 / 2, density * 9.80665 * rise
    return {
        "velocity": velocity,
        "reynolds": reynolds,
        "regime": (reynolds > 2000).astype(np.int8) + (reynolds >= 4000),
        "darcy_friction_factor": darcy,
        "head_loss": friction / (density * 9.80665),
        "pressure_drop": friction + static,
        "pressure_drop_friction": friction,
        "pressure_drop_fittings": np.zeros(len(flow)),
        "pressure_drop_elevation": static,
    }


_REGIMES = ["laminar", "transitional", "turbulent"]


def tuned(source: Path, target: Path) -> None:
    table = pl.read_csv(source)
    results = _results(table, lambda re, e: np.where(re <= 2000, 64 / re, clamond(re, e)))
    results["regime"] = pl.Series(_REGIMES).gather(results["regime"])
    table.with_columns(**results).write_csv(target)


def usual(source: Path, target: Path) -> None:
    table = pd.read_csv(source)
    results = _results(table, fluids.vectorized.friction_factor)
    results["regime"] = np.array(_REGIMES)[results["regime"]]
    table.assign(**results).to_csv(target, index=False)
