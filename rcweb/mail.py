"""Sending mail, which fails only with OSError."""

import smtplib
from base64 import b64encode
from collections.abc import Sequence

from django.core.mail import EmailMessage
from django.core.mail.backends import smtp

_SEND_MORE, _SIGNED_IN = 334, 235


class EmailBackend(smtp.EmailBackend):
    def send_messages(self, email_messages: Sequence[EmailMessage]) -> int:
        try:
            return super().send_messages(email_messages)
        except ValueError as error:  # a host's name or an address that cannot be encoded
            raise smtplib.SMTPException(f"The message cannot be sent: {error}") from error

    def open(self) -> bool | None:
        """smtplib signs in only in ASCII, though the protocol takes UTF-8."""
        user, password = self.username, self.password
        if not (user and password) or (user + password).isascii():
            return super().open()
        self.password = ""
        try:
            opened = super().open()
        finally:
            self.password = password
        if opened and self.connection:
            try:
                _sign_in(self.connection, user, password)
            except OSError:
                self.close()
                raise
        return opened


def _sign_in(server: smtplib.SMTP, user: str, password: str) -> None:
    server.ehlo_or_helo_if_needed()
    if "PLAIN" in server.esmtp_features.get("auth", "").upper().split():
        method, answers = "PLAIN", [f"\0{user}\0{password}"]
    else:
        method, answers = "LOGIN", [user, password]
    code, reply = server.docmd("AUTH", method)
    for answer in answers:
        if code == _SEND_MORE:
            code, reply = server.docmd(b64encode(answer.encode(errors="surrogateescape")).decode())
    if code != _SIGNED_IN:
        raise smtplib.SMTPAuthenticationError(code, reply)
