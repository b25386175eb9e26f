"""Packs pl1 for this machine into target/dist: a .zip on Windows, a .tar.gz elsewhere."""

import json
import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

PROJECT = Path(__file__).resolve().parent.parent
NOTICE_NAMES = ("license", "licence", "copying", "copyright", "notice", "unlicense")
# Not every Windows has Visual C++'s run-time library.
STATIC_RUNTIME = """target.'cfg(target_env = "msvc")'.rustflags = ["-Ctarget-feature=+crt-static"]"""

Package = dict[str, Any]


def main() -> None:
    host = cargo("--version", "--verbose").split("host: ")[1].split()[0]
    metadata = json.loads(cargo("metadata", "--locked", "--format-version=1", f"--filter-platform={host}"))
    version = next(it["version"] for it in metadata["packages"] if it["name"] == "pl1")
    name = f"pl1-{version}-{host}"
    with tempfile.TemporaryDirectory() as scratch:
        fill(Path(scratch, name), metadata["packages"])
        base = Path(metadata["target_directory"], "dist", name)
        print(shutil.make_archive(str(base), "zip" if os.name == "nt" else "gztar", scratch, name))


def fill(folder: Path, packages: list[Package]) -> None:
    folder.mkdir()
    shutil.copy(build(), folder)
    cargo("test", "--locked", "-p", "pl1", "--test", "cli", "companions", PL1_COMPANIONS=str(folder))
    for file in ["README.md", "README.es.md", "LICENSE-APACHE", "LICENSE-MIT"]:
        shutil.copy(PROJECT / file, folder)
    # The README links to these.
    for tree in ["book/src", "examples"]:
        shutil.copytree(PROJECT / tree, folder / tree)
    notices = "".join(notice(package) for package in linked(packages))
    (folder / "LICENSE-THIRD-PARTY").write_text(notices, encoding="utf-8")


def build() -> Path:
    options = ["--profile=lto", "--locked", "--message-format=json-render-diagnostics"]
    report = cargo("build", "-p", "pl1", "--config", STATIC_RUNTIME, *options)
    messages = map(json.loads, report.splitlines())
    return Path(next(it["executable"] for it in messages if it.get("executable")))


def linked(packages: list[Package]) -> list[Package]:
    """The crates of other authors that go into the binary."""
    tree = cargo("tree", "--locked", "-p", "pl1", "--edges=normal,no-proc-macro", "--prefix=none")
    used = {tuple(line.split()[:2]) for line in tree.splitlines()}
    return [it for it in packages if it["source"] and (it["name"], f"v{it['version']}") in used]


def notice(package: Package) -> str:
    files = sorted(Path(package["manifest_path"]).parent.iterdir())
    notices = [it for it in files if it.is_file() and it.name.lower().startswith(NOTICE_NAMES)]
    texts = [it.read_text(encoding="utf-8", errors="replace") for it in notices]
    heading = f"==== {package['name']} {package['version']}: {package['license']} ===="
    return "\n\n".join([heading, *texts, ""])


def cargo(*arguments: str, **environment: str) -> str:
    return subprocess.check_output(
        ["cargo", *arguments], cwd=PROJECT, env=os.environ | environment, encoding="utf-8"
    )


if __name__ == "__main__":
    main()
