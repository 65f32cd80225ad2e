"""`pipedrop api`: the Flask app under gunicorn."""

import gc
import logging
import os
import socket
from typing import Any

import orjson
from gunicorn import util
from gunicorn.app.base import BaseApplication
from gunicorn.glogging import Logger
from gunicorn.workers.gthread import ThreadWorker

from service import logs
from service.cli.listening import listen, url_of
from service.jobs.backend import Backend
from service.problems import Problem
from service.settings import Settings

log = logging.getLogger(__name__)

THREADS = 256  # started only as needed; at most half may be moving files


class Worker(ThreadWorker):  # type: ignore[misc]
    def handle(self, conn: Any) -> Any:
        """Gunicorn waits for a closing client on its main thread, where one slow client would stall all."""
        keep = super().handle(conn)
        if keep is False:
            util.close_graceful(conn.sock, timeout=5.0, max_drain=2**30)  # lets a refused upload hear why
        return keep


class _Logger(Logger):  # type: ignore[misc]
    def setup(self, cfg: Any) -> None:
        self.error_log.propagate = True  # to the JSON handler
        self.error_log.setLevel(logging.WARNING)


def _write_error(client: socket.socket, status: int, reason: str, message: str) -> None:
    """What gunicorn refuses before Flask sees it, as a problem in place of HTML."""
    long_line = "Request Line is too large" in message
    detail = "The address is too long. Send long options in a multipart form." if long_line else f"{reason}."
    body = orjson.dumps(Problem(status, "bad_http", detail).document())
    head = f"HTTP/1.1 {status} {reason}\r\nConnection: close\r\nContent-Type: application/problem+json\r\n"
    util.write_nonblock(client, f"{head}Content-Length: {len(body)}\r\n\r\n".encode() + body)


class _Server(BaseApplication):  # type: ignore[misc]
    def __init__(self, app: Any, options: dict[str, Any]) -> None:
        self._app, self._options = app, options
        super().__init__()

    def load_config(self) -> None:
        for name, value in self._options.items():
            self.cfg.set(name, value)

    def load(self) -> Any:
        return self._app


def run(host: str, port: int, descriptor: int | None, processes: int) -> None:
    """`descriptor` is a listening socket from `pipedrop serve`."""
    settings = Settings.from_environment()
    logs.configure(settings.api_keys)
    if descriptor is None:
        listener = listen(host, port, settings)
        address, descriptor = url_of(listener), listener.detach()
    else:
        address = ""
    backend, master = Backend.of(settings), os.getpid()
    backend.store.clean_scratch()
    scratch = backend.store.scratch()
    os.environ["PROMETHEUS_MULTIPROC_DIR"] = str(scratch.__enter__())  # read when prometheus_client is imported
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from service.api.app import create_app

    # Loaded once, before the fork. That is safe as long as no Polars query runs here.
    app = create_app(backend)
    gc.freeze()
    util.write_error = _write_error
    options = {
        "bind": f"fd://{descriptor}",
        "workers": processes,
        "worker_class": Worker,
        "threads": THREADS,
        "worker_connections": 4 * THREADS,
        "keepalive": 30,
        "graceful_timeout": 3,
        "timeout": 120,
        "limit_request_line": 8190,
        "logger_class": _Logger,
        "control_socket_disable": True,
        "when_ready": lambda _: address and log.info("listening on %s", address),
    }
    try:
        _Server(app, options).run()
    finally:
        if os.getpid() == master:  # gunicorn's workers leave through here too
            scratch.__exit__(None, None, None)
