"""A static host behind a slow link. It throttles in the server, so workers' requests count too."""

import contextlib
import gzip
import http.server
import mimetypes
import threading
import time
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlsplit

TYPES = {".mjs": "text/javascript", ".js": "text/javascript", ".wasm": "application/wasm"}
COMPRESSED = {".html", ".css", ".js", ".mjs", ".json", ".svg", ".wasm"}
PACKET = 8192


class Link(NamedTuple):
    megabits: float
    round_trip: float  # seconds

    def __str__(self) -> str:
        return f"{self.megabits:g} Mbit/s and {1000 * self.round_trip:.0f} ms"


@cache
def body(path: Path) -> bytes:
    data = path.read_bytes()
    return gzip.compress(data, 6) if path.suffix in COMPRESSED else data


class Host(http.server.ThreadingHTTPServer):
    def __init__(self, folder: Path, link: Link) -> None:
        super().__init__(("127.0.0.1", 0), Handler)
        self.folder, self.link = folder, link
        self.address = f"http://127.0.0.1:{self.server_port}/"
        self.sent, self._free_at, self._lock = 0, 0.0, threading.Lock()

    def carry(self, size: int) -> None:
        """Wait until the link, which all connections share, has had time for these bytes."""
        with self._lock:
            # The little slack makes up for sleeps that overshoot.
            start = max(self._free_at, time.monotonic() - 0.01)
            self._free_at = done = start + 8 * size / (1e6 * self.link.megabits)
            self.sent += size
        time.sleep(max(0, done - time.monotonic()))


class Handler(http.server.BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True
    server: Host

    def handle(self) -> None:
        time.sleep(self.server.link.round_trip)  # opening a connection costs one, as a request does
        with contextlib.suppress(ConnectionError):
            super().handle()

    def do_GET(self) -> None:
        time.sleep(self.server.link.round_trip)
        path = (self.server.folder / urlsplit(self.path).path.lstrip("/")).resolve()
        if not (path.is_relative_to(self.server.folder) and path.is_file()):
            return self.send_error(404)
        data = body(path)
        kind = TYPES.get(path.suffix) or mimetypes.guess_type(path)[0]
        self.send_response(200)
        self.send_header("Content-Type", kind or "application/octet-stream")
        self.send_header("Content-Length", str(len(data)))
        self.send_header("Cache-Control", "max-age=600")
        if path.suffix in COMPRESSED:
            self.send_header("Content-Encoding", "gzip")
        self.end_headers()
        for start in range(0, len(data), PACKET):
            self.server.carry(len(packet := data[start : start + PACKET]))
            self.wfile.write(packet)

    def log_message(self, format: str, *args: object) -> None:
        pass


@contextlib.contextmanager
def hosted(folder: Path, link: Link) -> Iterator[Host]:
    folder = folder.resolve()
    for path in folder.rglob("*"):  # a real host has its files compressed beforehand
        if path.is_file():
            body(path)
    with Host(folder, link) as host:
        threading.Thread(target=host.serve_forever, daemon=True).start()
        yield host
        host.shutdown()
