"""Serves the workbench until it is interrupted."""

import logging
import socket
import sys
import threading
import webbrowser
from collections.abc import Mapping

from waitress import create_server

from setparse.errors import UsageError
from setparse.workbench.app import create_app
from setparse.workbench.grammars import Setup, plain_parser
from setparse.workbench.guards import LOOPBACK, MAX_REQUEST, MAX_UPLOAD
from setparse.workbench.worker import Worker


def serve(setups: Mapping[str, Setup], host: str, port: int, timeout: float, browser: bool) -> None:
    """Runs the server. `timeout` is the seconds that a job may take; `browser` opens the page."""
    # Load the chosen grammar now, so that a mistake in it is shown in the terminal.
    plain_parser(next(iter(setups.values())), None)
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family)
    except OSError as error:
        cause = f"cannot listen on {host} port {port}: {error.strerror}"
        raise UsageError(f"{cause}; try --port 0") from None
    worker = Worker(timeout)
    # Jobs run one at a time, so waitress need not warn that requests are queued.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    server = create_server(
        create_app(setups, worker, host),
        sockets=[listener],
        max_request_body_size=MAX_UPLOAD + MAX_REQUEST,
        # Past these sizes waitress would spill into temporary files.
        inbuf_overflow=2 * MAX_UPLOAD,
        outbuf_overflow=sys.maxsize,
    )
    name = f"[{host}]" if ":" in host else host
    url = f"http://{name}:{listener.getsockname()[1]}/"
    print(f"The workbench is at {url} (Ctrl+C stops it)", file=sys.stderr, flush=True)
    if host not in LOOPBACK:
        print("It has no password: whoever reaches this address can use it.", file=sys.stderr)
    if browser and sys.stderr.isatty():
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
    try:
        server.run()
    finally:
        worker.close()
