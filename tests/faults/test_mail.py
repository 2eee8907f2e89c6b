import runpy
import socket
import threading
from base64 import b64decode
from contextlib import contextmanager

import pytest
from django.core.mail import send_mail

PASSWORD = "pässwörd ж"


@pytest.fixture
def mail_server(settings, monkeypatch):
    """Takes one connection, and gives what it was told in signing in."""
    monkeypatch.setenv("RCWEB_SMTP_HOST", "127.0.0.1")
    monkeypatch.setenv("RCWEB_URL", "http://localhost")
    served = runpy.run_path("rcweb/settings.py")
    settings.EMAIL_BACKEND = served.get(
        "EMAIL_BACKEND", "django.core.mail.backends.smtp.EmailBackend"
    )
    settings.EMAIL_HOST, settings.EMAIL_USE_TLS = "127.0.0.1", False
    settings.EMAIL_HOST_USER, settings.EMAIL_HOST_PASSWORD = "rcweb", PASSWORD

    def converse(listener, replies, heard):
        with listener.accept()[0] as link, link.makefile("rb") as lines:
            link.sendall(b"220 ready\r\n")
            for reply in replies:
                while (line := lines.readline()) and reply == "250 taken" and line != b".\r\n":
                    pass
                heard.append(line.strip())
                link.sendall(f"{reply}\r\n".encode())

    @contextmanager
    def answering(method, *replies):
        heard = []
        with socket.create_server(("127.0.0.1", 0)) as listener:
            settings.EMAIL_PORT = listener.getsockname()[1]
            script = [f"250-hello\r\n250 AUTH {method}", *replies, "221 bye"]
            threading.Thread(target=converse, args=[listener, script, heard], daemon=True).start()
            yield heard

    return answering


@pytest.mark.parametrize(
    ("method", "told"), [("PLAIN", [f"\0rcweb\0{PASSWORD}"]), ("LOGIN", ["rcweb", PASSWORD])]
)
def test_a_password_need_not_be_ascii(mail_server, method, told):
    replies = ["334 "] * len(told) + ["235 in", "250 ok", "250 ok", "354 go on", "250 taken"]
    with mail_server(method, *replies) as heard:
        assert send_mail("Subject", "Text", None, ["owner@example.com"]) == 1
    assert [b64decode(line).decode() for line in heard[2 : 2 + len(told)]] == told


def test_a_wrong_password_or_sender_fails_as_the_pages_expect(mail_server):
    with mail_server("PLAIN", "334 ", "535 wrong"), pytest.raises(OSError, match="535"):
        send_mail("Subject", "Text", None, ["owner@example.com"])
    with mail_server("PLAIN", "334 ", "235 in"), pytest.raises(OSError, match="cannot be sent"):
        send_mail("Subject", "Text", "Firm, Inc. <rcweb@>", ["owner@example.com"])
