"""A server on this machine that fails as real ones do."""

import threading
from collections import Counter
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

TABLE = b"Sexo;Periodo;Total\nHombres;2023;1.600\nMujeres;2023;1.400\n"
VOLUME = b'{"status" : "No puede mostrarse por restricciones de volumen"}'
PREPARING = '{"status" : "Petición en proceso. Actualice la página en unos minutos."}'.encode()


class Handler(BaseHTTPRequestHandler):
    """Gives each path its scripted answers in turn, and the last one from then on."""

    def do_GET(self):
        script = self.server.scripts[self.path]
        answer = script[min(self.server.requests[self.path], len(script) - 1)]
        self.server.requests[self.path] += 1
        if answer == "silence":
            self.server.closing.wait(5)
        elif isinstance(answer, int):
            self.send_error(answer)
        else:
            body = TABLE[:-20] if answer == "cut off" else answer
            length = {"cut off": len(TABLE), "huge": 2**40}.get(answer, len(body))
            self.send_response(200)
            self.send_header("Content-Type", "text/csv; charset=ISO-8859-15")
            self.send_header("Content-Length", str(length))
            self.end_headers()
            self.wfile.write(b"" if answer == "huge" else body)

    def log_message(self, *_):
        pass


class Server(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.scripts, self.requests, self.closing = {}, Counter(), threading.Event()

    def url(self, *answers):
        path = f"/{len(self.scripts)}"
        self.scripts[path] = answers
        return f"http://127.0.0.1:{self.server_port}{path}"


@contextmanager
def serving():
    with Server() as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.closing.set()
        server.shutdown()
