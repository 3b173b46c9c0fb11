"""What every peer's process prints as its last line."""

import json
import sys


def peak_bytes() -> int | None:
    if sys.platform == "win32":
        return None
    import resource

    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit


def report(
    version: str, seconds: float, score: float | None = None, has_own_memory: bool = True
) -> None:
    """The memory of a peer that works in other processes is not known."""
    peak = peak_bytes() if has_own_memory else None
    fields = {"version": version, "seconds": seconds, "peakBytes": peak, "score": score}
    print(json.dumps(fields))
