"""A mail's headers, in which people's text stays text. It needs no Django, since the settings check the sender here."""

import re
from email.errors import MessageError
from email.header import Header, decode_header, make_header
from email.utils import formataddr, unquote

from ...notation import tidy

_ATOM = r"[\w!#$%&'*+/=?^`{|}~-]+"
_ADDRESS = re.compile(rf'({_ATOM}(\.{_ATOM})*|"[ !#-;=?-\[\]-~]+")@([\w-]+(\.[\w-]+)*|\[[\w:.]+\])', re.ASCII)
_LONGEST_ADDRESS = 254
_LONGEST_PLAIN_TEXT = 200


def _is_plain(line: str) -> bool:
    """A mail program decodes whatever looks like an encoded word, so such text must itself be encoded."""
    return line.isascii() and "=?" not in line and len(line) <= _LONGEST_PLAIN_TEXT


def subject_header(text: str) -> str:
    line = tidy(text)
    return line if _is_plain(line) else Header(line, "utf-8", header_name="Subject").encode()


def ascii_address(address: str) -> str:
    """As both the envelope and a header take it. Raises ValueError for what is not one address."""
    mailbox, _, domain = address.strip().rpartition("@")
    try:
        spelled = f"{mailbox}@{domain.encode('idna').decode()}"
    except UnicodeError:
        spelled = ""
    if not _ADDRESS.fullmatch(spelled) or "=?" in spelled or len(spelled) > _LONGEST_ADDRESS:
        raise ValueError(f"“{tidy(address)}” is not an address that mail can be sent with.")
    return spelled


def sender_of(setting: str) -> tuple[str, str]:
    """The From header and the bare address, of `a@example.com` or `Any name <a@example.com>`. Raises ValueError."""
    named = re.fullmatch(r"([^<>]*)<([^<>]*)>", setting.strip())
    address = ascii_address(named[2] if named else setting)
    written = unquote(tidy(named[1])) if named else ""
    try:
        # Whoever sets up the server may have encoded the name already.
        name = tidy(str(make_header(decode_header(written))))
        if _is_plain(name):
            return formataddr((name, address)), address
        return f"{Header(name, 'utf-8', header_name='From').encode()} <{address}>", address
    except (LookupError, MessageError, UnicodeError):
        raise ValueError("The name before the address cannot be read.") from None
