import math

import fluids
import pytest

from tests.support.calculating import PIPE, G, close, codes, faults, pipe, run

AREA = math.pi / 4 * 0.1**2
SMALL = {"diameter": "50 mm", "roughness": "0.045 mm"}


def test_the_result_follows_darcy_weisbach():
    result = pipe(loss_coefficient=2, equivalent_length=5, fittings="k=1.5; 2 x l_over_d=10", inclination=30)
    velocity = 0.02 / AREA
    reynolds, dynamic = 1e5 * velocity, 500 * velocity**2
    darcy = fluids.friction.Clamond(reynolds, 4.5e-4)
    friction, fittings = darcy * 1000 * dynamic, (3.5 + 70 * darcy) * dynamic
    expected = {
        "pressure_drop": friction + fittings + 50_000 * G,
        "pressure_drop_friction": friction,
        "pressure_drop_fittings": fittings,
        "head_loss": (friction + fittings) / 1000 / G,
        "friction_gradient": friction / 100,
        "energy_loss": (friction + fittings) / 1000,
        "power_loss": (friction + fittings) * 0.02,
        "wall_shear_stress": friction * 0.1 / 400,
        "velocity_head": velocity**2 / 2 / G,
        "fanning_friction_factor": darcy / 4,
        "stanton_friction_factor": darcy / 8,
        "entrance_length": 0.44 * reynolds ** (1 / 6),
        "total_loss_coefficient": 3.5 + 70 * darcy,
    }
    assert {name: result[name] for name in expected} == close(expected)
    assert result["warnings"] == []


FLOWS = {"flow_rate": 0.02, "mass_flow": 20, "weight_flow": 20 * G}
FLOWS |= {"velocity": 0.02 / AREA, "mass_flux": 20 / AREA, "weight_flux": 20 * G / AREA}


@pytest.mark.parametrize("name", FLOWS)
def test_each_way_to_give_a_flow_gives_all_six(name):
    result = pipe(**{"flow_rate": None, name: FLOWS[name]})
    assert {each: result[each] for each in FLOWS} == close(FLOWS)


def test_darcy_and_fanning_are_told_apart():
    result = run("friction-factor", {"reynolds": 1e5, "relative_roughness": 1e-4})
    assert (result["darcy_friction_factor"], result["fanning_friction_factor"]) == close((0.0185139, 0.00462847), 1e-5)
    for fixed in ({"darcy_friction_factor": 0.02}, {"fanning_friction_factor": 0.005}):
        assert pipe(**fixed, flow_rate=None, velocity=2)["pressure_drop"] == close(40_000)


def test_laminar_flow_ignores_the_wall_and_has_a_parabolic_profile():
    assert run("friction-factor", {"reynolds": 500, "relative_roughness": 1e-3})["darcy_friction_factor"] == close(
        0.128
    )
    result = pipe(viscosity=1, flow_rate=None, velocity=1, roughness=None, profile_points=3)
    assert result["pressure_drop"] == close(32 * 100 / 0.1**2)  # Hagen–Poiseuille
    profile = [value for point in result["velocity_profile"] for value in point.values()]
    assert profile == close([0, 2, 0, 0.025, 1.5, 40, 0.05, 0, 80])
    assert result["warnings"] == []


@pytest.mark.parametrize(
    ("section", "area", "hydraulic_diameter", "constant"),  # Shah and London
    [
        ({"width": 0.1, "height": 0.1}, 0.01, 0.1, 56.91),
        ({"width": 0.1, "height": 0.2}, 0.02, 0.4 / 3, 62.19),
        ({"diameter": 0.2, "core_diameter": 0.1}, 3 * AREA, 0.1, 95.25),
        ({"area": 0.01, "wetted_perimeter": 0.5}, 0.01, 0.08, 64),
        ({"outside_diameter": 0.12, "wall_thickness": 0.01}, AREA, 0.1, 64),
    ],
)
def test_sections_use_their_true_area_and_laminar_constant(section, area, hydraulic_diameter, constant):
    result = pipe(**{"diameter": None, "viscosity": 1} | section)
    assert (result["velocity"], result["hydraulic_diameter"]) == close((0.02 / area, hydraulic_diameter))
    assert result["darcy_friction_factor"] * result["reynolds"] == close(constant, 1e-4)
    assert codes(result) == ({"outside_method_range"} if "area" in section else set())


def test_at_rest_only_the_static_head_remains():
    result = pipe(**SMALL, flow_rate=0, elevation_change=10, fittings="elbow_90; l_over_d=5", fitting_method="darby_3k")
    assert (result["pressure_drop"], result["head_loss"]) == close((98066.5, 0))
    assert (result["regime"], result["darcy_friction_factor"], result["total_loss_coefficient"]) == ("none", None, None)
    assert [(item["k"], item["pressure_drop"]) for item in result["fittings"]] == [(None, 0), (None, 0)]


def test_in_reverse_losses_change_sign_and_ends_swap():
    result = pipe(**SMALL, flow_rate=None, mass_flow=-2)
    assert (result["pressure_drop"], codes(result)) == (close(-24570, 2e-4), {"reverse_flow"})
    assert [item["k"] for item in pipe(flow_rate=-0.02, fittings="entrance_rounded; exit")["fittings"]] == [1, 0.5]


def test_an_oil_barrel_has_42_gallons():
    assert pipe(flow_rate="9057.3 bbl/d")["flow_rate"] == close(1 / 60, 1e-5)


@pytest.mark.parametrize(
    ("given", "outlet", "unit"),
    [
        ({"inlet_pressure": "4 barg", "pressure_basis": "absolute"}, 501325, "Pa(a)"),
        ({"inlet_pressure": "4 bar"}, 4e5, "Pa(g)"),
        ({"inlet_pressure": "4 bara"}, 4e5, "Pa(a)"),
        ({"inlet_pressure": "4 bara", "pressure_basis": "gauge", "atmospheric_pressure": "0.9 bar"}, 3.1e5, "Pa(g)"),
        ({"inlet_pressure": "4 barg", "outlet_pressure": "4 bara"}, 298675, "Pa(g)"),
        ({"inlet_pressure": 4e5, "outlet_pressure": "3 bara"}, 3e5, "Pa(a)"),
    ],
)
def test_end_pressures_are_on_the_stated_basis(given, outlet, unit):
    result = pipe(flow_rate=0, **given)
    assert (result["outlet_pressure"], result["units"]["outlet_pressure"]) == (close(outlet), unit)


def test_a_result_can_be_sent_back_in():
    first = pipe(inlet_pressure="90 psia", vapor_pressure="-0.5 barg", output_units="us")
    sent = {name: f"{first[name]} {first['units'][name]}" for name in (*PIPE, "outlet_pressure", "vapor_pressure")}
    again = run("pressure-drop", sent)
    assert (again["inlet_pressure"], again["vapor_pressure"]) == close((90 * 6894.757293168361, 51325))


def test_output_units_convert_at_every_depth():
    si, metric = (pipe(fittings="k=2", output_units=units) for units in ("si", "metric"))
    assert (metric["flow_rate"], metric["diameter"], metric["viscosity"]) == close((72, 100, 1))
    assert metric["fittings"][0]["pressure_drop"] == close(si["fittings"][0]["pressure_drop"] / 1e5)
    chosen = pipe(output_units={"pressure_drop": "kPa"})
    assert chosen["pressure_drop_friction"] == close(si["pressure_drop_friction"] / 1000)
    assert (chosen["units"]["pressure_drop_friction"], chosen["units"]["head_loss"]) == ("kPa", "m")


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"viscosity": 0.085}, "transitional_flow"),
        ({"friction_method": "blasius"}, "outside_method_range"),
        ({"viscosity": 1, "fittings": "elbow_90"}, "outside_method_range"),
        ({"length": 1}, "developing_flow"),
        ({"diameter": 100}, "implausible_value"),
        ({"roughness": "6 mm"}, "implausible_value"),
        ({"flow_rate": 2.4}, "implausible_value"),
        ({"density": 0.998}, "implausible_value"),
        ({"elevation_change": -101}, "rise_exceeds_length"),
        ({"inlet_pressure": "1 bara", "vapor_pressure": "0.5 bar"}, "below_vapor_pressure"),
        ({**SMALL, "flow_rate": "1 L/s", "elevation_change": 12, "inlet_pressure": "0 barg"}, "below_vacuum"),
        ({"density": 1.2, "viscosity": 1.8e-5, "flow_rate": 0.3, "inlet_pressure": "1 bara"}, "compressible_flow"),
        ({"density": 1.2, "viscosity": 1.8e-5, "flow_rate": 1, "length": 0}, "compressible_flow"),
        ({"roughness": None}, "roughness_assumed"),
        ({"profile_points": 5}, "not_applicable"),
        ({"temperature": 300}, "not_applicable"),
    ],
)
def test_a_doubtful_case_is_computed_with_a_warning(changes, code):
    assert code in codes(pipe(**changes))


@pytest.mark.parametrize(
    "changes", [{"length": 0}, {"darcy_friction_factor": 0.02}, {"viscosity": 1}, {"flow_rate": 0}]
)
def test_no_wall_is_needed_where_it_plays_no_part(changes):
    assert pipe(roughness=None, **changes)["warnings"] == []


def test_the_transitional_warning_gives_both_bounds():
    message = run("friction-factor", {"reynolds": 3200})["warnings"][0]["message"]
    assert "0.02 (laminar)" in message
    assert f"{fluids.friction.Clamond(3200, 0):.5g} (turbulent)" in message


def test_all_faults_come_at_once():
    found = faults(
        pipe, length=None, lenght=5, mass_flow=3, density="heavy", fittings=[{"name": "elbow90x"}, {"k": 1, "kv": 2}]
    )
    assert {field: fault.code for field, fault in found.items()} == {
        "lenght": "unknown_field",
        "length": "missing",
        "mass_flow": "conflict",
        "density": "not_a_number",
        "fittings.0.name": "unknown_fitting",
        "fittings.1.kv": "conflict",
    }
    assert '"length"' in found["lenght"].message
    assert "flow_rate and mass_flow" in found["mass_flow"].message


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"roughness": None, "relative_roughness": 4}, "relative_roughness"),
        ({"roughness": 0.05}, "roughness"),
        ({"diameter": 0}, "diameter"),
        ({"core_diameter": 0.1}, "core_diameter"),
        ({"diameter": None, "width": 1}, "height"),
        ({"diameter": None, "outside_diameter": 0.1, "wall_thickness": 0.05}, "wall_thickness"),
        ({"diameter": None, "area": 1, "wetted_perimeter": 1}, "wetted_perimeter"),
        ({"flow_rate": 1e200}, "flow_rate"),
        ({"viscosity": 1e-310}, "viscosity"),
        ({"vapor_pressure": "-2 barg"}, "vapor_pressure"),
        ({"output_units": {"pressure_drop": "m"}}, "output_units.pressure_drop"),
        ({"inlet_pressure": "1 barg", "output_units": {"inlet_pressure": "bara"}}, "output_units.inlet_pressure"),
    ],
)
def test_an_impossible_input_is_refused_by_name(changes, field):
    assert list(faults(pipe, **changes)) == [field]


def test_an_impossible_roughness_has_no_friction_factor():
    assert list(faults(run, "friction-factor", {"reynolds": 1e5, "relative_roughness": 4})) == ["relative_roughness"]


def test_the_three_ways_to_measure_agree():
    predicted = pipe(elevation_change=5, loss_coefficient=3)
    extra = 0.5 * predicted["pressure_drop_friction"]
    measured = predicted["pressure_drop"] + extra
    for given in (
        {"measured_pressure_drop": measured},
        {"measured_pressure_loss": measured - 5000 * G},
        {"inlet_pressure": 6e5, "outlet_pressure": 6e5 - measured},
    ):
        result = pipe(elevation_change=5, loss_coefficient=3, **given)
        assert (result["residual"], result["friction_ratio"]) == close((extra, 1.5))
        assert result["pressure_drop"] == predicted["pressure_drop"]
        fouled = fluids.friction.Clamond(result["reynolds"], result["apparent_roughness"] / 0.1)
        assert fouled == close(1.5 * result["darcy_friction_factor"], 1e-10)


@pytest.mark.parametrize(
    ("changes", "why"),
    [
        ({"viscosity": 1}, "laminar"),
        ({"flow_rate": 0}, "no wall friction"),
        ({}, "smooth"),
        ({"flow_rate": 6e-4}, "blockage"),
    ],
)
def test_a_measurement_that_no_roughness_explains_says_why(changes, why):
    result = pipe(measured_pressure_drop=5000, **changes)
    assert result["apparent_roughness"] is None
    assert why in result["warnings"][-1]["message"]
