"""All that our Python takes from Streamlit beyond its documented API, which any release may rename.

tests/cli/test_streamlit_internals.py names whichever hook is gone. The browser's side is view/static/app/streamlit.js.
"""

from pathlib import Path, PurePosixPath

from streamlit import get_option, net_util
from streamlit.delta_generator import DeltaGenerator
from streamlit.errors import StreamlitDuplicateElementKey
from streamlit.web import cli

__all__ = [
    "DeltaGenerator",
    "StreamlitDuplicateElementKey",
    "base_path",
    "longest_message",
    "run_server",
    "stop_address_lookups",
]

ADDRESS_LOOKUPS = ("get_external_ip", "get_internal_ip")


def run_server(script: Path, address: str, port: int) -> None:
    """`streamlit run`, in this process."""
    # Headless means no e-mail prompt and no updates in the background. The other settings are in the
    # .streamlit/config.toml beside the script, which Streamlit reads whatever the working directory.
    flags = [f"--server.address={address}", f"--server.port={port}", "--server.headless=true"]
    cli.main(["run", str(script), *flags], standalone_mode=False)


def stop_address_lookups() -> None:
    """Streamlit would ask a public server for this machine's address whenever a page of another origin connects."""
    for name in ADDRESS_LOOKUPS:
        getattr(net_util, name)  # Setting a name that is gone would pass in silence.
        setattr(net_util, name, lambda: None)


def base_path() -> str:
    """What comes before the app's own part of an address, such as "/user/ada/dsf"; usually nothing."""
    return PurePosixPath("/", get_option("server.baseUrlPath")).as_posix().rstrip("/")


def longest_message() -> int:
    """The bytes that a browser module may send at once. The last hundredth is left for what Streamlit adds."""
    return get_option("server.maxWidgetStateSize") * 990_000
