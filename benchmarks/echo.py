"""The least that a Flask service can do with a JSON body."""

from flask import Flask, Response, jsonify, request

app = Flask(__name__)


@app.post("/v1/pressure-drop")
def echo() -> Response:
    return jsonify(request.get_json())
