"""Driving the service as a client does."""

import http.client
import json
import os
import re
import subprocess
import threading
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

import psutil

from benchmarks.datasets import Dataset

_BLOCK = 2**20


def run_job(url: str, dataset: Dataset, target: Path | None, kind: str = "csv", pause: float = 0.05) -> dict[str, Any]:
    """From the upload's first byte to the download's last. The results are kept only if there is a `target`."""
    path, options = dataset
    with closing(http.client.HTTPConnection(url.removeprefix("http://"), blocksize=_BLOCK)) as connection:
        with path.open("rb") as file:
            address = "/v1/jobs?" + urlencode({"options": json.dumps(options)})
            connection.request("POST", address, file, {"Content-Length": str(path.stat().st_size)})
        job = json.load(connection.getresponse())
        while job["status"] in ("queued", "running"):
            time.sleep(pause)
            connection.request("GET", f"/v1/jobs/{job['id']}")
            job = json.load(connection.getresponse())
        if job["status"] != "succeeded":
            raise RuntimeError(job)
        connection.request("GET", f"/v1/jobs/{job['id']}/results?format={kind}")
        response, buffer = connection.getresponse(), memoryview(bytearray(_BLOCK))
        with open(target or os.devnull, "wb") as file:
            while size := response.readinto(buffer):
                file.write(buffer[:size])
    return job


def delete_job(url: str, job: dict[str, Any]) -> None:
    with closing(http.client.HTTPConnection(url.removeprefix("http://"))) as connection:
        connection.request("DELETE", f"/v1/jobs/{job['id']}")
        connection.getresponse().read()


def wrk(url: str, body: dict[str, Any], folder: Path, seconds: int, connections: int = 8) -> tuple[float, float]:
    """Calls a second, and the 99th percentile in milliseconds."""
    script = folder / "post.lua"
    script.write_text(
        'wrk.method = "POST"\nwrk.headers["Content-Type"] = "application/json"\n'
        f"wrk.body = [==[{json.dumps(body)}]==]\n"
    )
    command = [
        "wrk",
        "-t1",
        f"-c{connections}",
        f"-d{seconds}s",
        "--latency",
        "-s",
        str(script),
        f"{url}/v1/pressure-drop",
    ]
    said = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    rate, slowest = re.search(r"Requests/sec:\s+(\S+)", said), re.search(r"99%\s+([\d.]+)(us|ms|s)", said)
    if "Non-2xx" in said or not rate or not slowest:
        raise RuntimeError(said)
    return float(rate[1]), float(slowest[1]) * {"us": 1e-3, "ms": 1, "s": 1e3}[slowest[2]]


@contextmanager
def peak_memory(processes: list[psutil.Process]) -> Iterator[dict[str, float]]:
    """The most resident megabytes seen in one process, and in all together."""
    peak, done = {"process": 0.0, "all": 0.0}, threading.Event()

    def watch() -> None:
        while not done.wait(0.02):
            with suppress(psutil.NoSuchProcess):
                sizes = [process.memory_info().rss / 1e6 for process in processes]
                peak.update(process=max(peak["process"], *sizes), all=max(peak["all"], sum(sizes)))

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        yield peak
    finally:
        done.set()
        watcher.join()
