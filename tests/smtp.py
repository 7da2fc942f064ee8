"""A real SMTP server on loopback."""

import asyncio
import base64
import email
import email.policy
import time

from aiosmtpd.controller import Controller
from aiosmtpd.smtp import SMTP, AuthResult

from scripts.postgres import free_port


class _Server(SMTP):
    # RFC 4954 allows a sign-in's line this much.
    line_length_limit = 12288


class _Controller(Controller):
    def factory(self):
        return _Server(self.handler, **self.SMTP_kwargs)


class Mailbox:
    """`answers` gives a reply, "hang up" or "stall" for a command and its address, as in ("RCPT", "a@lab.example")."""

    def __init__(self, **options):
        self.port, self.options, self.mails, self.server = free_port(), options, [], None
        self.answers = {("RCPT", "gone@lab.example"): "550 No such mailbox"}
        self.refused = []

    def start(self):
        self.server = _Controller(self, "127.0.0.1", self.port, **self.options)
        self.server.start()

    def stop(self):
        if self.server:
            self.server.stop()
        self.server = None

    async def _answer(self, server, command, address):
        answer = self.answers.get((command, address))
        if answer == "hang up":
            server.transport.abort()
        if answer in ("hang up", "stall"):
            # The server cancels this when the connection ends.
            await asyncio.Event().wait()
        return answer

    async def handle_MAIL(self, server, session, envelope, address, options):
        if answer := await self._answer(server, "MAIL", address):
            return answer
        envelope.mail_from = address
        return "250 OK"

    async def handle_RCPT(self, server, session, envelope, address, options):
        if answer := await self._answer(server, "RCPT", address):
            return answer
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        mail = email.message_from_bytes(envelope.content, policy=email.policy.default)
        mail.envelope = envelope
        self.refused.append(mail)
        if answer := await self._answer(server, "DATA", envelope.rcpt_tos[0]):
            return answer
        self.mails.append(self.refused.pop())
        return "250 OK"

    async def handle_QUIT(self, server, session, envelope):
        return await self._answer(server, "QUIT", "") or "221 Bye"

    def take(self):
        """The address, subject and text of each mail that has come since the last call."""
        mails, self.mails = self.mails, []
        return [(each["To"], each["Subject"], each.get_content().replace("\r\n", "\n")) for each in mails]

    def wait(self):
        deadline = time.monotonic() + 60
        while not self.mails and time.monotonic() < deadline:
            time.sleep(0.05)
        return self.take()


class ExchangeOnline(Mailbox):
    """Signs in as Microsoft's page on OAuth for SMTP shows. With a `reason`, it refuses as Google's page does."""

    def __init__(self, tls, tokens):
        super().__init__(tls_context=tls, require_starttls=True, auth_required=True)
        self.tokens = tokens
        self.user = "rflab@lab.example"
        self.reason = None
        self.refusal = "535 5.7.3 Authentication unsuccessful"

    async def auth_XOAUTH2(self, server, arguments):
        proof = await server.challenge_auth("")
        if proof in [f"user={self.user}\1auth=Bearer {token}\1\1".encode() for token in self.tokens]:
            return AuthResult(success=True)
        if self.reason:
            assert await server.challenge_auth(base64.b64encode(self.reason), encode_to_b64=False) == b""
        return AuthResult(success=False, handled=False, message=self.refusal)
