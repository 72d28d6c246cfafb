"""Reading instances from files in any usual format, and saving them."""

from dsf_core.formats.files.native import instance_from_json, instance_to_json
from dsf_core.formats.loading import load, read, read_file
from dsf_core.formats.pairs import read_pairs, with_coordinates, with_pairs
from dsf_core.formats.reading import EDGE_LIST, LAYOUTS, MATRIX, NO_COSTS, Reading, ReadOptions
from dsf_core.formats.tables.cells import csv_bytes, escape_cell
from dsf_core.formats.writing import WRITERS, write

__all__ = [
    "EDGE_LIST",
    "LAYOUTS",
    "MATRIX",
    "NO_COSTS",
    "WRITERS",
    "ReadOptions",
    "Reading",
    "csv_bytes",
    "escape_cell",
    "instance_from_json",
    "instance_to_json",
    "load",
    "read",
    "read_file",
    "read_pairs",
    "with_coordinates",
    "with_pairs",
    "write",
]
