# List the recipes
default:
    @just --list

# Run all the tests
test:
    cargo test

# Run everything that CI runs
ci:
    bash .ci/run

# Measure pl1 beside its peers; name suites to run only those
bench *suites:
    cargo build --release
    python3 bench/run.py {{suites}}

# Build the manual into book/book
book:
    mdbook build book
