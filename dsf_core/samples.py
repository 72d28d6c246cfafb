"""The sample graphs, each with what it teaches and the settings that show it best."""

import tomllib
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from dsf_core.errors import InputError
from dsf_core.formats import load
from dsf_core.instance import Instance
from dsf_core.options import Options


@dataclass(frozen=True)
class Sample:
    slug: str
    teaches: str
    page: str
    options: Options
    instance: Instance
    other_variant: Options | None = None
    in_menu: bool = True

    def options_for(self, variant: str) -> Options:
        """The settings that show it best in this variant of the sublinear algorithm."""
        if variant == self.options.variant:
            return self.options
        return replace(self.other_variant or self.options, variant=variant)


def app_directory() -> Path:
    """Where app.py, pages/ and sample_graphs/ are: inside the installed package, or beside it in a checkout."""
    package = Path(__file__).resolve().parent
    return package / "_app" if (package / "_app").is_dir() else package.parent


@cache
def samples() -> dict[str, Sample]:
    """Every sample by its slug, the opening one first."""
    folder = app_directory() / "sample_graphs"
    entries = tomllib.loads((folder / "catalogue.toml").read_text(encoding="utf-8"))
    return {
        slug: Sample(
            slug,
            entry["teaches"],
            entry["page"],
            Options(**entry["options"]),
            load(folder / f"{slug}.json"),
            Options(**entry["other_variant"]) if "other_variant" in entry else None,
            entry.get("in_menu", True),
        )
        for slug, entry in entries.items()
    }


def menu(current: str | None = None) -> dict[str, Sample]:
    """The samples to offer while `current` is on show."""
    return {slug: one for slug, one in samples().items() if one.in_menu or slug == current}


def sample(slug: str) -> Sample:
    if slug not in samples():
        raise InputError(f"There is no sample '{slug}'. Choose from {', '.join(samples())}.")
    return samples()[slug]
