"""`dsf app`, `dsf info`, `dsf solve` and `dsf export`."""

from pathlib import Path
from typing import Any

import click

from dsf_core.cli.console import say, say_json
from dsf_core.cli.flags import FILE, json_flag, reading_flags, solving_flags
from dsf_core.errors import InputError

BAD_INPUT = 2


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            say(f"Error: {error}", err=True)
        except MemoryError:
            say("Error: Out of memory. Try fewer pairs, a lower --level or another --algorithm.", err=True)
        ctx.exit(BAD_INPUT)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 120})
@click.version_option(package_name="dsf-explorer", prog_name="dsf", message="%(prog)s %(version)s")
def main() -> None:
    """Directed Steiner Forest: explore, solve and export the algorithms of Feldman, Kortsarz and Nutov."""


@main.command()
@click.option("--port", type=click.IntRange(1, 65535), metavar="P", help="[default: the first free port from 8501]")
@click.option("--host", metavar="H", help="Serve other people, with stricter limits: 0.0.0.0 is every network.")
@click.option("--no-browser", is_flag=True, help="Do not open a browser.")
def app(port: int | None, host: str | None, no_browser: bool) -> None:
    """Start the app, for this computer only unless --host is given."""
    from dsf_core.cli.serve import serve

    serve(host, port, open_browser=not no_browser)
