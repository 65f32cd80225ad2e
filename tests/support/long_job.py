"""A small file that makes a job of many chunks, so that it can be caught in flight."""

from tests.support.calculating import WATER

ROWS = 36_000
CONTENT = "Flow (m3/h)\n" + "".join(f"{20 + row / 1000}\n" for row in range(ROWS))
OPTIONS = {
    "calculation": "line",
    "defaults": WATER
    | {"elements": [{"diameter": 0.1 + n / 1000, "length": 50, "roughness": 1e-5} for n in range(120)]},
}


def in_flight(api, key=None, copies=1):
    """Submits the job, and returns its id once some of it is done and most of it is not."""
    job_id = api.submit(CONTENT + CONTENT.partition("\n")[2] * (copies - 1), key, **OPTIONS)
    job = api.wait_for(job_id, lambda job: job["progress"]["rows_done"] > 0)
    assert job["progress"]["rows_done"] < ROWS * copies * 0.7, "The job is too quick to be caught in flight."
    return job_id
