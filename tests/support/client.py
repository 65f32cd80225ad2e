"""The API as a client sees it."""

import csv
import io
import json

import httpx

from tests.support.processes import wait_until


class Api(httpx.Client):
    def __init__(self, url, key=None):
        super().__init__(
            base_url=url, headers={"Authorization": f"Bearer {key}"} if key else {}, timeout=60, trust_env=False
        )

    def upload(self, content, key=None, **options):
        headers = {"Idempotency-Key": key} if key else {}
        return self.post("/v1/jobs", content=content, params={"options": json.dumps(options)}, headers=headers)

    def submit(self, content, key=None, **options):
        reply = self.upload(content, key, **options)
        assert reply.status_code == 202, reply.text
        return reply.json()["id"]

    def job(self, job_id):
        return self.get(f"/v1/jobs/{job_id}").raise_for_status().json()

    def wait_for(self, job_id, condition, seconds=90):
        def met():
            try:
                job = self.job(job_id)
            except httpx.TransportError:  # the API is being restarted
                return None
            return job if condition(job) else None

        return wait_until(met, f"job {job_id}", seconds)

    def finish(self, job_id):
        return self.wait_for(job_id, lambda job: job["status"] not in ("queued", "running"))

    def results(self, job_id, kind="csv"):
        job = self.finish(job_id)
        assert job["status"] == "succeeded", job
        return self.get(f"/v1/jobs/{job_id}/results", params={"format": kind}).raise_for_status().content

    def table(self, job_id):
        return list(csv.DictReader(io.StringIO(self.results(job_id).decode(), newline="")))


def problem(reply, status):
    """The body of a reply that must be an RFC 9457 problem with this status."""
    assert (reply.status_code, reply.headers["content-type"]) == (status, "application/problem+json"), reply.text
    body = reply.json()
    assert body["status"] == status
    assert all(body[name] for name in ("type", "title", "detail"))
    return body
