#!/usr/bin/env bash
# Type-checks and lints the command line and its tests for Windows, which needs neither a linker nor Wine.
set -euo pipefail
cd "$(dirname "$0")/../.."

target=x86_64-pc-windows-gnu
toolchain=$(bash .ci/cross-toolchain)
if [[ $toolchain ]]; then
    PATH="$toolchain:$PATH"
    target=x86_64-pc-windows-msvc
fi
cargo clippy --locked --target-dir target/windows/check --target "$target" \
    -p pl1 -p pl1-cli -p pl1-classroom --all-targets -- -D warnings
