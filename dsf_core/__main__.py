"""`python -m dsf_core` is the `dsf` command."""

from dsf_core.cli import main

if __name__ == "__main__":
    main(prog_name="dsf")
