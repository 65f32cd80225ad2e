"""A solved line as columns by element, and as the nested parts of a single result."""

from functools import cached_property
from typing import Any

import numpy as np

from service.calculations.batch import Coded, Columns
from service.calculations.line.checks import warn_of_line
from service.calculations.line.model import Model
from service.calculations.line.solution import Solution
from service.calculations.line.unknowns import check_unknowns, find_flow
from service.calculations.outcome import overflowed, refuse_overflow, row_of
from service.core.arrays import Floats
from service.core.constants import GRAVITY

_ENDS = ("flow_rate", "inlet_pressure", "outlet_pressure")
SHOWN = {
    "pipe": ("head_loss_bore_change", *_ENDS),
    "pump": ("head", "hydraulic_power", "shaft_power", "npsh_available", *_ENDS),
    "turbine": ("head", "hydraulic_power", "shaft_power", *_ENDS),
    "equipment": ("pressure_drop", "head_loss", *_ENDS),
}


class LineResults:
    def __init__(self, model: Model) -> None:
        self.model, self.layout = model, model.layout
        check_unknowns(model)
        self.solution = Solution(model, find_flow(model))
        warn_of_line(self.solution)
        self.of_lines = self.solution.line_columns()
        self._of_elements = self.solution.element_columns()
        self._of_pipes = self.solution.flowing.columns()

        sound = ~model.failed()
        beyond = overflowed(self._of_elements, "pressure_drop")
        beyond[self.layout.pipes] |= overflowed(self._of_pipes, "pressure_drop")
        beyond = sound & (self.layout.has(beyond) | overflowed(self.of_lines, "pressure_drop"))
        refuse_overflow(model.lines, beyond, "elements")

    def of_elements(self, name: str) -> Floats | Coded | None:
        """Any result column, with one entry for each element."""
        if name in self._of_elements:
            return self._of_elements[name]
        if name in self.of_lines and name not in self._of_pipes:
            column = self.of_lines[name]
            return column.take(self.layout.line_of) if isinstance(column, Coded) else column[self.layout.line_of]
        column = self._of_pipes.get(name)  # type: ignore[assignment]
        if isinstance(column, Coded):
            return Coded(self.layout.spread(column.codes, -1), column.values)  # type: ignore[arg-type]
        return None if column is None else self.layout.spread(column)

    def of_element_at(self, position: int, name: str) -> Floats | Coded | None:
        """The same for the element at one position, with one entry for each line."""
        column, (rows, exists) = self.of_elements(name), self.layout.at(position)
        if isinstance(column, Coded):
            return Coded(np.where(exists, column.codes[rows], -1), column.values)
        return None if column is None else np.where(exists, column[rows], np.nan)

    def details(self) -> dict[str, Any]:
        return {"elements": self._elements(), "stations": self._stations()}

    @cached_property
    def _types(self) -> list[str]:
        return [row_of({"type": self._of_elements["type"]}, row)["type"] for row in self.layout.index]

    def _elements(self) -> list[dict[str, Any]]:
        pipe_rows, labels = iter(range(self.model.pipes.size)), self.model.elements.column("label")
        elements = []
        for row, kind in enumerate(self._types):
            element = {"type": kind, "label": labels.at(row)}
            if kind == "pipe":
                pipe = next(pipe_rows)
                element |= row_of(self._of_pipes, pipe) | {"fittings": self.solution.flowing.fittings(pipe)}
            shown: Columns = {name: self._of_elements[name] for name in SHOWN[kind]}
            elements.append(element | row_of(shown, row) | {"warnings": []})
        for finding in self.model.elements.report.findings:
            for index, row in enumerate(finding.rows):
                elements[row]["warnings"].append({"code": finding.code, "message": finding.message(index)})
        return elements

    def _stations(self) -> list[dict[str, Any]]:
        model, solution = self.model, self.solution
        weight, gauge_zero = model.weight.item(), model.pressures.gauge(np.zeros(1)).item()
        stations: list[dict[str, Any]] = []

        def add(element: int | None, distance: float, elevation: float, velocity: float, pressure: float) -> None:
            hydraulic_grade = elevation + (pressure + gauge_zero) / weight
            stations.append(
                {
                    "element": element,
                    "distance": distance,
                    "elevation": elevation,
                    "pressure": pressure,
                    "velocity": velocity,
                    "energy_grade": hydraulic_grade + velocity * velocity / (2 * GRAVITY),
                    "hydraulic_grade": hydraulic_grade,
                }
            )

        inlet = None if model.inlet_is_reservoir[0] else 0
        add(
            inlet,
            0.0,
            model.inlet_elevation.item(),
            solution.inlet_velocity.item(),
            solution.inlet_pressure.item(),
        )
        points = [(p, solution.pressure_at(p)) for p in (solution.start, solution.end, solution.mouth)]
        for row, kind in enumerate(self._types):
            for point, pressure in points if kind == "pipe" else points[-1:]:
                here = [column.item(row) for column in (*point[:3], pressure)]
                before = [stations[-1][name] for name in ("distance", "elevation", "velocity", "pressure")]
                if stations[-1]["element"] != row or not np.allclose(here, before, 1e-12, 1e-7, True):
                    add(row, *here)
        if model.outlet_is_reservoir[0]:
            add(
                None,
                stations[-1]["distance"],
                model.outlet_elevation.item(),
                0.0,
                solution.outlet_pressure.item(),
            )
        else:  # the given pressure itself, not the same with rounding
            last = stations.pop()
            add(
                *(last[name] for name in ("element", "distance", "elevation", "velocity")),
                solution.outlet_pressure.item(),
            )  # type: ignore[call-arg]
        return stations
