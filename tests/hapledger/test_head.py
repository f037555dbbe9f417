import socket
from urllib.parse import urlsplit


def test_an_answer_to_head_has_no_body(server):
    address = urlsplit(server)
    for path in ("/healthz", "/welcome/", "/static/css/base.css"):
        with socket.create_connection((address.hostname, address.port), timeout=60) as connection:
            connection.sendall(
                f"HEAD {path} HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n".encode()
            )
            headers, _, body = connection.makefile("rb").read().partition(b"\r\n\r\n")
        assert (headers.split()[1], body) == (b"200", b""), path
