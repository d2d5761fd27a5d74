"""Serves one file on loopback, at the pace of a slow link."""
import contextlib
import http.server
import re
import threading
import time
from collections.abc import Iterator
from pathlib import Path

CHUNK = 1 << 18
# A link cannot make up for time in which the client did not read, beyond what its buffers hold.
BUFFERED_SECONDS = 0.1


class Sender(http.server.BaseHTTPRequestHandler):
    server: "SlowServer"

    def log_message(self, *arguments: object) -> None:
        pass

    def do_GET(self) -> None:
        size = self.server.size
        asked = re.fullmatch(r"bytes=(\d+)-(\d*)", self.headers.get("Range", ""))
        start, end = (int(asked[1]), min(int(asked[2] or size) + 1, size)) if asked else (0, size)
        self.send_response(206 if asked else 200)
        if asked:
            self.send_header("Content-Range", f"bytes {start}-{end - 1}/{size}")
        self.send_header("Content-Length", str(end - start))
        self.send_header("ETag", '"only"')
        self.end_headers()
        with contextlib.suppress(ConnectionError):  # a client that only wants the size hangs up
            self.send_paced(start, end)

    def send_paced(self, start: int, end: int) -> None:
        server, due = self.server, time.perf_counter()
        server.first_byte = server.first_byte or due
        with server.file.open("rb") as file:
            for at in range(start, end, CHUNK):
                count, now = min(CHUNK, end - at), time.perf_counter()
                due = max(due, now - BUFFERED_SECONDS) + server.seconds * count / server.size
                if due > now:
                    time.sleep(due - now)
                self.connection.sendfile(file, at, count)
        server.last_byte = time.perf_counter()


class SlowServer(http.server.ThreadingHTTPServer):
    def __init__(self, file: Path, seconds: float) -> None:
        """The whole file takes at least `seconds`."""
        super().__init__(("127.0.0.1", 0), Sender)
        self.file, self.size, self.seconds = file, file.stat().st_size, seconds
        self.first_byte = self.last_byte = 0.0  # by time.perf_counter
        self.url = f"http://127.0.0.1:{self.server_port}/systems.json.gz"


@contextlib.contextmanager
def serving(file: Path, seconds: float) -> Iterator[SlowServer]:
    with SlowServer(file, seconds) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
