"""A loopback HTTP server whose answers a test can script."""
import http.server
import re
import threading
import time


class Handler(http.server.BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"

    def log_message(self, *arguments):
        pass

    def do_GET(self):
        self.server.requests.append(self)
        self.time = time.monotonic()
        self.close_connection = True
        try:
            self.reply(**{**self.server.always, **(self.server.script.pop(0) if self.server.script else {})})
        except OSError:
            pass

    def reply(self, status=None, headers=(), body=None, cut=None, stall=0, ranges=True, if_range=True, shift=0,
              short=None, length=True, pace=0, then=None):
        """`cut` ends the connection after so many bytes, `short` ends the range there, and `shift` moves it."""
        server = self.server
        data = server.data if body is None else body
        fields = {**server.validators, **dict(headers)}
        asked = re.fullmatch(r"bytes=(\d+)-", self.headers.get("Range", ""))
        if status is None and asked and ranges and (not if_range or self.headers["If-Range"] in fields.values()):
            start = int(asked[1]) + shift
            status, data = 206, data[start:][:short]
            fields["Content-Range"] = f"bytes {start}-{start + len(data) - 1}/{len(server.data)}"
        elif status is not None and body is None:
            data = b"<html>an error page</html>"
        if then:
            then()
        self.send_response(status or 200)
        for name, value in {**fields, "Connection": "close", **({"Content-Length": len(data)} if length else {})}.items():
            self.send_header(name, value)
        self.end_headers()
        data = data[:cut]
        for at in range(0, len(data), 65536):
            self.wfile.write(data[at:at + 65536])
            server.sent += len(data[at:at + 65536])
            time.sleep(pace)
        server.closing.wait(stall)


class Server(http.server.ThreadingHTTPServer):
    """It has no HEAD. Each request takes its arguments for `reply` from `script`, on top of `always`."""

    def __init__(self, case, data, tls=None):
        super().__init__(("127.0.0.1", 0), Handler)
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True)
        self.data, self.validators = data, {"ETag": '"one"'}
        self.script, self.always, self.requests, self.sent = [], {}, [], 0
        self.closing = threading.Event()
        self.base = f"http{'s' if tls else ''}://127.0.0.1:{self.server_port}"
        self.url = self.base + "/systems.json.gz"
        case.env["STARHOP_MIRROR"] = self.base
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()
        for step in (self.server_close, self.shutdown, self.closing.set):
            case.addCleanup(step)

    def ranges(self):
        return [request.headers.get("Range") for request in self.requests]
