"""format-1/ holds a finished job, one that was only accepted, and one that was planned. Never rewrite it."""

import io
import shutil
from pathlib import Path

import polars as pl

from tests.support.calculating import close
from tests.support.client import Api
from tests.support.files import DROPS, HEADER, ROWS, drop, text
from tests.support.processes import Served

UPLOAD = text([HEADER, *ROWS, ["=1+1", "Bad Input", *ROWS[0][2:]], ["Back", -96.5, *ROWS[0][2:]]])


def test_a_store_of_format_1_opens_whole(tmp_path):
    shutil.copytree(Path(__file__).with_name("format-1"), tmp_path / "data" / "store")
    with Served(tmp_path, "--workers=1") as served, Api(served.url) as api:
        planned, accepted, finished = (job["id"] for job in api.get("/v1/jobs").json()["jobs"])
        assert api.job(finished)["counts"] == {"ok": 4, "warning": 1, "error": 1}
        assert api.submit(UPLOAD, "stored") == finished
        assert [row["Line"] for row in api.table(finished)][3:] == ["Mer-4", "'=1+1", "Back"]
        drops = pl.read_parquet(io.BytesIO(api.results(finished, "parquet")))["pressure_drop [Pa]"].to_list()
        assert drops == [*map(close, DROPS), None, close(drop(-96.5))]
        *_, bad, reverse = api.get(f"/v1/jobs/{finished}/rows").json()["rows"]
        assert (bad["input"]["Line"], reverse["warnings"][0]["code"]) == ("=1+1", "reverse_flow")
        assert '"Bad Input"' in bad["errors"][0]["message"]

        for job_id in (accepted, planned):
            assert [float(row["pressure_drop [Pa]"]) for row in api.table(job_id)] == close(DROPS)
