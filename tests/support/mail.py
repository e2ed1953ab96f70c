"""A mail server of the tests' own."""

from contextlib import contextmanager
from email import message_from_bytes, policy

from aiosmtpd.controller import Controller

from tests.support.servers import eventually, free_port


class Mailbox(list):
    """The messages received. While there is a `refusal`, that is the answer to each."""

    refusal = None

    async def handle_DATA(self, server, session, envelope):
        if self.refusal:
            return self.refusal
        self.append(message_from_bytes(envelope.content, policy=policy.default))
        return "250 OK"

    def to(self, address):
        return [each for each in self if each["To"] == address]

    def next_to(self, address):
        found = eventually(lambda: self.to(address))
        self.remove(found[0])
        return found[0]


@contextmanager
def mail_server():
    messages = Mailbox()
    smtp = Controller(messages, "127.0.0.1", free_port(), ready_timeout=60)
    smtp.start()
    messages.url = f"smtp://127.0.0.1:{smtp.port}"
    try:
        yield messages
    finally:
        smtp.stop()
