#!/usr/bin/env bash
# Type-checks the command line and its tests for Windows, which needs neither a linker nor Wine.
set -euo pipefail
cd "$(dirname "$0")/../.."

target=x86_64-pc-windows-gnu
toolchain=$(bash .ci/cross-toolchain)
if [[ $toolchain ]]; then
    PATH="$toolchain:$PATH"
    target=x86_64-pc-windows-msvc
fi
RUSTFLAGS="-D warnings" cargo check --locked --target-dir target/windows/check --target $target -p pl1 --all-targets
