"""Run the benchmarks, and print their results as one Markdown table."""

import pkgutil
from importlib import import_module
from pathlib import Path

import click

PREFIX = "bench_"
NAMES = [
    module.name.removeprefix(PREFIX)
    for module in pkgutil.iter_modules([str(Path(__file__).parent)])
    if module.name.startswith(PREFIX)
]


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(NAMES))
def main(names: tuple[str, ...]) -> None:
    """Run the named benchmarks, or all of them."""
    click.echo("| What | Measured |\n|---|---|")
    for name in names or NAMES:
        for row in import_module(f"benchmarks.{PREFIX}{name}").measure():
            click.echo(f"| {row.what} | {row.measured} |")


if __name__ == "__main__":
    main()
