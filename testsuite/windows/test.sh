#!/usr/bin/env bash
# Builds the command line's tests for Windows, and runs them under Wine. Arguments go to the tests.
set -euo pipefail
cd "$(dirname "$0")/../.."

for program in x86_64-w64-mingw32-gcc wine; do
    command -v "$program" >/dev/null || {
        echo "there is no $program; on Debian: apt-get install gcc-mingw-w64-x86-64 wine wine64" >&2
        exit 2
    }
done

options=(--locked --target x86_64-pc-windows-gnu)
toolchain=$(bash .ci/cross-toolchain)
if [[ $toolchain ]]; then
    # That toolchain has no standard library for MinGW, so it builds one from the source.
    export PATH="$toolchain:$PATH" RUSTC_BOOTSTRAP=1
    options+=(-Zbuild-std)
fi

# A folder of its own keeps two versions of Rust from rebuilding each other's work.
export CARGO_TARGET_DIR=$PWD/target/windows
export CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER=wine
export WINEPREFIX=$CARGO_TARGET_DIR/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml='
# Wine reads file names in the encoding of the locale.
export LC_ALL=C.UTF-8

generator=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
if [[ ! -f $generator ]]; then
    mkdir -p "$WINEPREFIX"
    wine wineboot --init
    [[ -f $generator ]] ||
        x86_64-w64-mingw32-gcc -Wall -Wextra -Werror -shared -o "$generator" testsuite/windows/prng.c
fi

cargo test "${options[@]}" -p pl1 --test cli --test manual -- "$@"
