"""`dsf practice`. The exercises are slow to import, so it does that only when run."""

from pathlib import Path

import click

from dsf_core.cli.console import progress_line, say
from dsf_core.cli.files import check_output, write_output
from dsf_core.cli.flags import FILE
from dsf_core.text import count as counted


@click.command()
@click.option("-o", "--output", type=FILE, metavar="FILE", required=True, help="The HTML file to write.")
@click.option("--count", type=int, metavar="N", help="Graphs of each kind.  [default: 20]")
@click.option(
    "--seed",
    type=int,
    default=0,
    metavar="S",
    help="The first graph's seed. Those above 1000000000 give better graphs.  [default: 0]",
)
def practice(output: Path, count: int | None, seed: int) -> None:
    """Write exercises that check each move, as one page that works offline."""
    check_output(output, {})
    from dsf_core.view.practice.for_class import USUAL_GRAPHS, practice_html

    count = USUAL_GRAPHS if count is None else count
    with progress_line() as progress:
        page = practice_html(count, seed, progress)
    write_output(output, page.encode())
    say(f"Saved {counted(count, 'exercise')} of each kind as {output}. Open it in any browser.")
