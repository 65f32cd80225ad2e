import math

import fluids
import pytest
from scipy.interpolate import PchipInterpolator
from scipy.optimize import brentq

from tests.support.calculating import WATER, G, close, codes, faults, run

AREA = math.pi / 4 * 0.1**2
PIPE = {"diameter": 0.1, "length": 100, "darcy_friction_factor": 0.02}  # loses 20 velocity heads
TANKS = {"inlet": "reservoir", "outlet": "reservoir", "inlet_pressure": 0, "outlet_pressure": 0}
BETWEEN_TANKS = PIPE | {"fittings": "entrance_sharp; exit"}


def line(*elements, **fields):
    return run("line", WATER | fields | {"elements": list(elements)})


def pump(*points, **fields):
    return {"type": "pump", "curve": [{"flow_rate": flow, "head": head} for flow, head in points], **fields}


def velocity_head(flow_rate):
    return (flow_rate / AREA) ** 2 / (2 * G)


def test_a_tank_drains_by_torricelli():
    result = line({"diameter": 0.1, "length": 0}, inlet="reservoir", inlet_level=5, inlet_pressure=0, outlet_pressure=0)
    assert (result["flow_rate"], codes(result)) == (close(AREA * math.sqrt(2 * G * 5)), {"entrance_loss_missing"})


def test_flow_between_tanks_runs_either_way():
    expected = AREA * math.sqrt(2 * G * 10 / 21.5)
    assert line(BETWEEN_TANKS, **TANKS, inlet_level=10)["flow_rate"] == close(expected)
    assert line(BETWEEN_TANKS, **TANKS, outlet_level=10)["flow_rate"] == close(-expected)
    assert line(BETWEEN_TANKS, **TANKS)["flow_rate"] == 0


def test_a_pump_s_head_power_and_npsh():
    suction = PIPE | {"length": 10, "elevation_change": 3, "fittings": "entrance_sharp"}
    machine = {"type": "pump", "efficiency": "80 %", "npsh_required": 8}
    result = line(
        suction, machine, PIPE | {"fittings": "exit"}, **TANKS, flow_rate=0.02, vapor_pressure=2000, outlet_level=20
    )
    head = 23 + 23.5 * velocity_head(0.02)
    expected = {"head": head, "hydraulic_power": 20 * G * head, "shaft_power": 25 * G * head}
    expected["npsh_available"] = 99325 / (1000 * G) - 3 - 2.5 * velocity_head(0.02)
    assert {name: result["elements"][1][name] for name in expected} == close(expected)
    assert codes(result) == {"npsh_insufficient"}


def test_a_turbine_takes_what_is_left():
    result = line(BETWEEN_TANKS, {"type": "turbine", "efficiency": 0.9}, **TANKS, inlet_level=50, flow_rate=0.02)
    head = 50 - 21.5 * velocity_head(0.02)
    assert (result["elements"][1]["head"], result["elements"][1]["shaft_power"]) == close((head, 18 * G * head))


def test_the_operating_point_is_where_the_curves_cross():
    points = [(0, 50), (0.02, 46), (0.03, 39), (0.05, 15)]
    curve = PchipInterpolator(*zip(*points, strict=True))
    expected = brentq(lambda flow: curve(flow) - 20 - 21.5 * velocity_head(flow), 0, 0.05, xtol=1e-16)
    result = line(pump(*points), BETWEEN_TANKS, **TANKS, outlet_level=20)
    assert (result["flow_rate"], result["elements"][0]["head"]) == close((expected, float(curve(expected))), 1e-11)
    assert result["elements"][0]["shaft_power"] is None


def test_a_drooping_curve_gives_its_stable_point():
    result = line(pump((0, 30), (0.01, 40), (0.02, 38), (0.04, 10)), BETWEEN_TANKS, **TANKS, outlet_level=33)
    assert 0.01 < result["flow_rate"] < 0.02
    assert result["elements"][0]["head"] == close(33 + 21.5 * velocity_head(result["flow_rate"]))
    assert "multiple_solutions" in codes(result)


@pytest.mark.parametrize("share", [0.3, 0.9999])
def test_a_diffuser_gives_the_lower_of_its_two_flows(share):
    """Laminar friction goes with u and the regained pressure with u², so the drop is a parabola in u."""
    elements = {"diameter": 0.01, "length": 0.1}, {"diameter": 0.02, "length": 0, "bore_change": "none"}
    linear, quadratic = 32 * 0.1 * 0.1 / 0.01**2, 500 * (1 - 1 / 16)
    drop = share * linear**2 / (4 * quadratic)
    result = line(*elements, viscosity=0.1, inlet_pressure=drop, outlet_pressure=0)
    assert result["elements"][0]["velocity"] == close(linear / (2 * quadratic) * (1 - math.sqrt(1 - share)), 1e-9)
    assert "multiple_solutions" in codes(result)


@pytest.mark.parametrize("angle", [20, 44, 90, 180])
def test_changes_of_bore_agree_with_fluids_in_both_directions(angle):
    elements = {"diameter": 0.1, "length": 0}, {"diameter": 0.2, "length": 0, "bore_change": angle}
    forward, reverse = (line(*elements, flow_rate=flow) for flow in (0.02, -0.02))
    expansion = fluids.diffuser_conical(0.1, 0.2, angle=angle, method="Crane")
    contraction = fluids.contraction_conical_Crane(0.2, 0.1, angle=angle)
    assert forward["elements"][1]["head_loss_bore_change"] == close(expansion * velocity_head(0.02))
    assert reverse["head_loss"] == close(-contraction * velocity_head(0.02))
    assert forward["pressure_drop"] == close(1000 * G * (expansion - 15 / 16) * velocity_head(0.02))
    assert forward["inlet_pressure"] is forward["stations"][0]["pressure"] is None


def test_there_is_no_change_of_bore_across_equipment():
    elements = {"diameter": 0.1, "length": 0}, {"type": "equipment", "head_loss": 0}, {"diameter": 0.2, "length": 0}
    assert line(*elements, flow_rate=0.02)["head_loss"] == 0


@pytest.mark.parametrize(
    ("flow", "rated", "drop"), [(0.02, None, 5e4), (-0.02, None, -5e4), (0, None, 0), (-0.02, 0.01, -2e5)]
)
def test_equipment_takes_the_flow_s_sign(flow, rated, drop):
    equipment = {"type": "equipment", "pressure_drop": "0.5 bar", "rated_flow": rated}
    assert line({"diameter": 0.1, "length": 0}, equipment, flow_rate=flow)["pressure_drop"] == close(drop)


def test_stations_step_at_the_entrance_the_fittings_and_the_exit():
    result = line(
        PIPE | {"fittings": "entrance_sharp; k=2; exit"}, **TANKS, inlet_level=24.5, outlet_level=1, inlet_elevation=100
    )
    grades = [(s["distance"], s["energy_grade"], s["hydraulic_grade"]) for s in result["stations"]]
    # One velocity head is 1 m. At the pipe's mouth the pressure is the tank's.
    expected = [(0, 124.5, 124.5), (0, 124, 123), (100, 104, 103), (100, 102, 101), (100, 101, 101)]
    assert [station["element"] for station in result["stations"]] == [None, 0, 0, 0, None]
    assert grades == [close(station) for station in expected]


def test_the_crest_of_a_siphon_is_checked():
    up, down = (PIPE | {"length": 20, "elevation_change": rise} for rise in (11, -15))
    result = line(up, down, inlet="reservoir", inlet_pressure=0, outlet_pressure=0, vapor_pressure=2000)
    assert {"below_vacuum", "below_vapor_pressure"} <= codes(result["elements"][0])
    assert any(warning["message"].startswith("elements.0: ") for warning in result["warnings"])


def test_end_losses_are_never_added_silently():
    assert codes(line(PIPE, **TANKS, inlet_level=5)) == {"entrance_loss_missing", "exit_loss_missing"}
    assert codes(line(PIPE | {"loss_coefficient": 1.5}, **TANKS, inlet_level=5)) == set()
    assert codes(line(PIPE | {"fittings": "exit"}, flow_rate=0.02)) == {"exit_loss_counted_twice"}


def test_a_pump_that_is_not_needed_says_so():
    assert "negative_head" in codes(line({"type": "pump"}, BETWEEN_TANKS, **TANKS, inlet_level=50, flow_rate=0.01))


@pytest.mark.parametrize(
    ("elements", "fields", "field", "why"),
    [
        ([PIPE], {**TANKS, "flow_rate": 1}, "outlet_pressure", "Leave out one"),
        ([{"type": "pump"}, PIPE], {"inlet_pressure": 0}, "flow_rate", "the flow, outlet_pressure and elements.0.head"),
        ([{"type": "pump", "head": 5}], {"flow_rate": 1}, "elements", "at least one pipe"),
        ([{"type": "pump", "head": 5}, PIPE], {"flow_rate": -1}, "elements.0.type", "backwards"),
        ([PIPE | {"fittings": "swing_check_valve"}], {"flow_rate": -1}, "elements.0.fittings", "check valve"),
        ([{"type": "pump", "head": 5}, PIPE], {**TANKS, "outlet_level": 9}, "flow_rate", "4 m of head short"),
        ([pump((0, 9), (1, 5)), PIPE], {**TANKS, "outlet_level": 12}, "flow_rate", "3 m of head short"),
        ([pump((0, 90), (0.001, 80)), PIPE], TANKS, "flow_rate", "never extrapolated"),
        ([pump((0, 90), (0.001, 80)), PIPE], {"flow_rate": 1}, "elements.0.curve", "never extrapolated"),
        ([pump((1, 9), (1, 8)), PIPE], {"flow_rate": 1}, "elements.0.curve", "same flow_rate"),
        ([{"type": "equipment", "head_loss": 9}, PIPE], {**TANKS, "inlet_level": 5}, "flow_rate", "rated_flow"),
        ([PIPE | {"length": 0}], {**TANKS, "inlet_level": 5}, "flow_rate", "never use up"),
        ([PIPE], {"flow_rate": 1, "inlet_level": 2}, "inlet_level", "reservoir"),
        ([PIPE, PIPE, {"diameter": 0.1}], {"flow_rate": 1}, "elements.2.length", "No length"),
        ([PIPE, {"type": "pump", "head": 1, "length": 2}], {"flow_rate": 1}, "elements.1.length", "type pump"),
        ([PIPE, {"type": "pmup"}], {"flow_rate": 1}, "elements.1.type", '"pump"'),
        ([PIPE] * 501, {"flow_rate": 1}, "elements", "limit is 500"),
        ([], {"flow_rate": 1}, "elements", "at least one"),
    ],
)
def test_a_line_that_cannot_be_solved_says_why(elements, fields, field, why):
    found = faults(line, *elements, **fields)
    assert list(found) == [field]
    assert why in found[field].message
