"""One line about the machine, without which a time means little."""

import os
import platform
from pathlib import Path


def describe_machine() -> str:
    cores = len(os.sched_getaffinity(0))
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    return (
        f"{_processor()}, {cores} {'core' if cores == 1 else 'cores'}, "
        f"{memory / 2**30:.0f} GiB, {platform.system()} {platform.machine()}"
    )


def _processor() -> str:
    for line in Path("/proc/cpuinfo").read_text().splitlines():
        key, _, value = line.partition(":")
        if key.strip() == "model name":
            return value.strip()
    return "Unnamed processor"
