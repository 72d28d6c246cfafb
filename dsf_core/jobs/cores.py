"""How many cores this process may really use. `os.cpu_count()` counts the whole machine's, even in a container."""

import math
import os
from contextlib import suppress
from functools import cache
from pathlib import Path

# Where a quota and its period stand, in the two versions of Linux's control groups.
_QUOTA_FILES = (("cpu.max",), ("cpu/cpu.cfs_quota_us", "cpu/cpu.cfs_period_us"))


@cache
def usable_cores(control_group: Path = Path("/sys/fs/cgroup")) -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 2
    for names in _QUOTA_FILES:
        # With no quota, the file is missing or says "max" or -1.
        with suppress(OSError, ValueError):
            quota, period = (int(word) for name in names for word in (control_group / name).read_bytes().split())
            if quota > 0 and period > 0:
                return min(cores, math.ceil(quota / period))
    return cores
