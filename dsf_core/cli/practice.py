"""`dsf practice` and `dsf exercises`. The exercises are slow to import, so only these commands do it, when run."""

from pathlib import Path

import click

from dsf_core.cli.console import progress_line, say, say_json
from dsf_core.cli.files import check_output, make_folder, write_output
from dsf_core.cli.flags import FILE, json_flag
from dsf_core.text import count as counted


class _KindOption(click.Option):
    """Finds the kinds only when the help is shown."""

    def get_help_record(self, ctx: click.Context) -> tuple[str, str] | None:
        from dsf_core.view.practice import KINDS

        self.help = f"One of {', '.join(KINDS)}; repeat it for several.  [default: all]"
        return super().get_help_record(ctx)


@click.command()
@click.option("-o", "--output", type=FILE, metavar="FILE", required=True, help="The HTML file to write.")
@click.option("--count", type=int, metavar="N", help="Graphs of each kind.  [default: 20]")
@click.option("--seed", type=int, default=0, metavar="S", help="The first graph's seed.  [default: 0]")
def practice(output: Path, count: int | None, seed: int) -> None:
    """Write exercises that check each move, as one page that works offline."""
    check_output(output, {})
    from dsf_core.view.practice.for_class import USUAL_GRAPHS, practice_html

    count = USUAL_GRAPHS if count is None else count
    with progress_line() as progress:
        page = practice_html(count, seed, progress)
    write_output(output, page.encode())
    say(f"Saved {counted(count, 'exercise')} of each kind as {output}. Open it in any browser.")


@click.command()
@click.option("-o", "--output", type=FILE, metavar="FOLDER", required=True, help="The folder to write into.")
@click.option("--kind", "kinds", cls=_KindOption, multiple=True, metavar="K")
@click.option("--count", type=int, metavar="N", help="How many sheets.  [default: 30]")
@click.option("--seed", type=int, default=0, metavar="S", help="The same seed gives the same sheets.  [default: 0]")
@json_flag
def exercises(output: Path, kinds: tuple[str, ...], count: int | None, seed: int, as_json: bool) -> None:
    """Write a different sheet to print for each student, a worked key and a table of answers."""
    from dsf_core.view.practice.for_class import USUAL_SHEETS, check_class, class_files, class_json, class_sheets

    count = USUAL_SHEETS if count is None else count
    check_class(kinds, count, seed)
    make_folder(output)
    with progress_line() as progress:
        sheets = class_sheets(kinds, count, seed, progress)
    for name, content in class_files(sheets).items():
        write_output(output / name, content)
    if as_json:
        say_json(class_json(sheets))
    else:
        say(f"Saved {counted(count, 'sheet')} as {output / 'sheets.html'}. Keep key.html and key.csv to yourself.")
