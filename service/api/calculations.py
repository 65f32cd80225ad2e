"""Single calculations."""

from functools import partial

from flask import Blueprint, Response

from service.api.exchange import json_body, json_response
from service.calculations.registry import CALCULATIONS, Calculation
from service.calculations.single import calculate

routes = Blueprint("calculations", __name__)


def _answer(calculation: Calculation) -> Response:
    return json_response(calculate(calculation, json_body()))


for _name, _calculation in CALCULATIONS.items():
    routes.add_url_rule(f"/v1/{_name}", _name, partial(_answer, _calculation), methods=["POST"])
