"""The `dsf` command."""

from dsf_core.cli.commands import main

__all__ = ["main"]
