"""Where the benchmark finds things and keeps what it makes."""

import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

REPOSITORY = Path(__file__).resolve().parents[3]
LTO_BINARY = REPOSITORY / "target" / "lto" / "pl1"
PROGRAMS = REPOSITORY / "testsuite" / "bench" / "programs"
CACHE = REPOSITORY / "target" / "bench"


def cached(name: str) -> Path:
    """The place of a made file, which may not exist yet."""
    CACHE.mkdir(parents=True, exist_ok=True)
    return CACHE / name


@contextmanager
def scratch() -> Iterator[Path]:
    """A folder for what is not worth keeping, or depends on the pl1 being measured."""
    CACHE.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=CACHE) as folder:
        yield Path(folder)


def is_stale(product: Path, sources: Iterable[Path]) -> bool:
    """Make's rule: the product is missing, or older than one of its sources."""
    if not product.exists():
        return True
    return any(source.stat().st_mtime > product.stat().st_mtime for source in sources)
