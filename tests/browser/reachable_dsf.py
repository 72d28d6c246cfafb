"""`dsf`, on loopback, taking itself for a room's server with two adapters."""

from dsf_core.cli import main
from pages.widgets import qr_code

if __name__ == "__main__":
    qr_code.EVERY_INTERFACE = {"127.0.0.1"}
    qr_code.network_addresses = lambda: {"192.0.2.7": "Ethernet", "192.0.2.8": "Wi-Fi"}
    main()
