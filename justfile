set windows-shell := ["powershell.exe", "-NoLogo", "-Command"]

python := if os() == "windows" { "python" } else { "python3" }

# List the recipes
default:
    @just --list

# Run all the tests
test:
    cargo test

# Build the command line's tests for Windows, and run them under Wine; name some to run only those
test-windows *filters:
    bash testsuite/windows/test.sh {{filters}}

# Run everything that CI runs
ci:
    bash .ci/run

# Measure pl1 beside its peers; name suites to run only those
bench *suites:
    cargo build --profile lto
    {{python}} testsuite/bench/run.py {{suites}}

# Hold pl1's verdicts against those of CUP, Bison and spin, which must be installed
peers:
    cargo build
    {{python}} testsuite/peers/parser_generators.py target/debug/pl1
    {{python}} testsuite/peers/fairness.py target/debug/pl1

# Build the playground as one file, target/playground/pl1.html
playground:
    npm --prefix crates/playground/web ci --no-audit --no-fund
    bash -c 'cross=$(.ci/cross-toolchain) && PATH="${cross:+$cross:}$PATH" npm --prefix crates/playground/web run build'

# Build the manual into book/book
book:
    mdbook build book

# Pack the binary, man pages, completions and licences into target/dist
dist:
    {{python}} dist/pack.py

# Fuzz one reader; book/src/fuzzing.md lists the targets
fuzz target seconds="180":
    cargo run -p pl1-testsuite --example seed_corpus
    cargo fuzz run --fuzz-dir testsuite/fuzz --sanitizer none --codegen-units 16 {{target}} -- -max_total_time={{seconds}} -max_len=2048 -timeout=30

# Build the SDL systems that `just fuzz languages` has found with C's sanitizers, and run them
fuzz-simulators:
    cargo run -p pl1-testsuite --example seed_corpus
    cargo run -p pl1-testsuite --example simulate_corpus
