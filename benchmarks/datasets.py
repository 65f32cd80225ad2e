"""Seeded synthetic datasets."""

from pathlib import Path
from typing import Any

import numpy as np
import polars as pl

Dataset = tuple[Path, dict[str, Any]]  # a file, and its job's options

FLOW, BORE = "Flow (m3/h)", "ID (mm)"
_PROPERTIES = ("Density (kg/m3)", "Viscosity (cP)")
_FITTINGS = ("elbow_90", "elbow_45", "tee_run", "tee_branch", "gate_valve", "globe_valve", "ball_valve")
_SIZES = {"2": 52, "3": 78, "4": 102, "6": 154, "8": 203, "10": 254, "12": 303}


def pipes(rows: int, seed: int = 1) -> pl.DataFrame:
    """A line list of liquids from water to heavy oil. About one row in eight is laminar or transitional."""
    random = np.random.default_rng(seed)
    bore = random.uniform(25, 600, rows).round(1)
    return pl.DataFrame(
        {
            "Line": "L-" + pl.int_range(rows, eager=True).cast(pl.String),
            FLOW: (random.uniform(0.3, 3.5, rows) * np.pi / 4 * (bore / 1000) ** 2 * 3600).round(2),
            BORE: bore,
            "Length (m)": random.uniform(50, 3000, rows).round(1),
            "Roughness (mm)": random.uniform(0.002, 0.3, rows).round(3),
            _PROPERTIES[0]: random.uniform(700, 1200, rows).round(1),
            _PROPERTIES[1]: np.exp(random.uniform(np.log(0.3), np.log(200), rows)).round(3),
            "Elevation change (m)": random.uniform(-20, 40, rows).round(1),
        }
    )


def plain(folder: Path, rows: int) -> Dataset:
    path = folder / f"plain-{rows}.csv"
    with path.open("wb") as file:
        for block, start in enumerate(range(0, rows, 1_000_000)):
            pipes(min(1_000_000, rows - start), seed=1 + block).write_csv(file, include_header=not block)
    return path, {}


def harder(folder: Path, rows: int) -> dict[str, Dataset]:
    random, base = np.random.default_rng(2), pipes(rows)
    loss = pl.Series("Head loss (m)", random.uniform(1, 80, rows).round(2))
    temperature = pl.Series("Temperature (degC)", random.uniform(5, 95, rows).round(6))
    bad = pl.Series(random.choice(["I/O Timeout", "Bad Input", "Shutdown", "#VALUE!"], rows))
    half = pl.Series(random.random(rows) < 0.5)
    frames = {
        "flow-rate": (base.drop(FLOW).with_columns(loss), {"calculation": "flow-rate"}),
        "diameter": (base.drop(BORE).with_columns(loss), {"calculation": "diameter"}),
        "water at its own temperature": (
            base.drop(_PROPERTIES).with_columns(temperature),
            {"defaults": {"fluid": "water"}},
        ),
        "its own fittings and schedule": (_catalogued(base, random), {}),
        "half the rows bad": (base.with_columns(bad.zip_with(half, base[FLOW].cast(pl.String)).alias(FLOW)), {}),
    }
    made: dict[str, Dataset] = {}
    for index, (name, (frame, options)) in enumerate(frames.items()):
        frame.write_csv(folder / f"harder-{index}.csv")
        made[f"each row: {name}" if "own" in name else name] = folder / f"harder-{index}.csv", options
    return made | {
        "European CSV": _european(base, folder),
        "ten-element line, a tenth of the rows": _line(folder, rows // 10),
    }


def _catalogued(base: pl.DataFrame, random: np.random.Generator) -> pl.DataFrame:
    rows = len(base)
    size = random.integers(len(_SIZES), size=rows)
    flow = base[FLOW] * (np.array(list(_SIZES.values()))[size] / base[BORE]) ** 2
    counts = {name: pl.lit(pl.Series(random.integers(1, 9, rows) * (random.random(rows) < 0.5))) for name in _FITTINGS}
    items = [pl.when(count > 0).then(pl.format(f"{{}} x {name}", count)) for name, count in counts.items()]
    return base.drop(BORE).with_columns(
        flow.round(2),
        NPS=pl.Series(list(_SIZES)).gather(size),
        Schedule=pl.Series(random.choice(["40", "80", "STD", "XS", "10S", "160"], rows)),
        Fittings=pl.concat_str(items, separator="; ", ignore_nulls=True),
    )


def _european(base: pl.DataFrame, folder: Path) -> Dataset:
    """Semicolons, decimal commas, thousands points, CRLF and Windows-1252."""
    numbers = pl.exclude("Line").cast(pl.String).str.replace(".", ",", literal=True)
    frame = base.with_columns(numbers.str.replace(r"^(\d+)(\d{3}),", "$1.$2,"), pl.col("Line").str.replace("L", "Kühl"))
    path = folder / "european.csv"
    path.write_bytes(frame.write_csv(separator=";", line_terminator="\r\n").encode("cp1252"))
    return path, {}


def _line(folder: Path, rows: int) -> Dataset:
    flow = np.random.default_rng(3).uniform(20, 120, rows).round(2)
    minutes = pl.int_range(rows, eager=True) * 60_000 + 1_772_000_000_000
    pl.DataFrame({"Timestamp": minutes.cast(pl.Datetime("ms")), FLOW: flow}).write_csv(folder / "line.csv")
    elements: list[dict[str, Any]] = [
        {
            "diameter": f"{bore} mm",
            "length": 60,
            "roughness": "0.05 mm",
            "elevation_change": 2,
            "fittings": "3 x elbow_90",
        }
        for bore in (200, 150, 150, 125, 150, 125, 100, 150)
    ]
    elements.insert(1, {"type": "pump", "curve": "0 m3/h: 80 m; 70 m3/h: 72 m; 140 m3/h: 50 m", "efficiency": 0.7})
    elements.insert(5, {"type": "equipment", "pressure_drop": "0.4 bar", "rated_flow": "80 m3/h"})
    defaults = {"fluid": "water", "temperature": "20 degC", "inlet_pressure": "1 barg", "elements": elements}
    return folder / "line.csv", {"calculation": "line", "defaults": defaults}
