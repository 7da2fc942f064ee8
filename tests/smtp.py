"""A real SMTP server on loopback."""

import email
import email.policy
import time

from aiosmtpd.controller import Controller

from scripts.postgres import free_port


class Mailbox:
    def __init__(self, **options):
        self.port, self.options, self.mails, self.server = free_port(), options, [], None

    def start(self):
        self.server = Controller(self, "127.0.0.1", self.port, **self.options)
        self.server.start()

    def stop(self):
        if self.server:
            self.server.stop()
        self.server = None

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address.startswith("gone@"):
            return "550 No such mailbox"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        self.mails.append(email.message_from_bytes(envelope.content, policy=email.policy.default))
        return "250 OK"

    def take(self):
        """The address, subject and text of each mail that has come since the last call."""
        mails, self.mails = self.mails, []
        return [(each["To"], each["Subject"], each.get_content().replace("\r\n", "\n")) for each in mails]

    def wait(self):
        deadline = time.monotonic() + 60
        while not self.mails and time.monotonic() < deadline:
            time.sleep(0.05)
        return self.take()
