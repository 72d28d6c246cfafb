"""The present address as a QR code, for the phones in the room."""

import ipaddress
from urllib.parse import urlsplit

import segno

from dsf_core.cli.serve import EVERY_INTERFACE, network_addresses

# Beyond this, the squares are too small to be read across a room.
LONGEST_ADDRESS = 850


def adapters_for(place: str, listening_on: str | None) -> dict[str, str]:
    """The addresses, with their adapters' names, that may stand for this computer in the browser's address."""
    # A lecturer who serves a room may well open the app as localhost.
    is_room = (listening_on or "0.0.0.0") in EVERY_INTERFACE
    return network_addresses() if is_room and _is_this_computer(urlsplit(place).hostname or "") else {}


def qr_code(place: str, query: str, adapter: str | None) -> dict[str, str]:
    """A `picture` of the `address`, or the `reason` for having none.

    `place` is the browser's address with the player's cursor for its query, and `query` is the rest of that.
    `adapter` is one of `adapters_for` that place, if it has any.
    """
    parts = urlsplit(place)
    if _is_this_computer(parts.hostname or ""):
        if not adapter:
            reason = "There is no QR code, as other devices cannot reach it. That takes a network, and --host 0.0.0.0."
            return {"place": place, "reason": reason}
        parts = parts._replace(netloc=f"{adapter}:{parts.port or 80}")
    address = parts._replace(query="&".join(filter(None, (query, parts.query)))).geturl()
    if len(address) > LONGEST_ADDRESS:
        return {"place": place, "reason": "There is no QR code, as this graph makes the address too long for one."}
    picture = segno.make_qr(address, error="l").svg_data_uri(light="white", border=4, omitsize=True)
    return {"place": place, "address": address, "picture": picture}


def _is_this_computer(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback or host in EVERY_INTERFACE
    except ValueError:
        return host == "localhost" or host.endswith(".localhost")
