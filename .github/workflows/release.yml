# A tag such as v0.1.0 makes a release and publishes the site. A run by hand only builds them.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  archive:
    strategy:
      matrix:
        # The older Ubuntu has the older glibc, so its binary runs on more systems.
        os: [windows-latest, macos-latest, macos-15-intel, ubuntu-22.04]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: rustup toolchain install stable --profile minimal --no-self-update && rustup default stable
      - run: python dist/pack.py
      - name: Check a program with the packed binary
        run: target/lto/pl1 examples/fibonacci.ces
      - uses: actions/upload-artifact@v4
        with:
          name: release-${{ matrix.os }}
          path: target/dist/*
          if-no-files-found: error

  site:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - run: rustup toolchain install stable --profile minimal --no-self-update && rustup default stable
      - run: rustup target add wasm32-unknown-unknown
      - run: cargo install just --locked --debug
      - run: cargo install mdbook --version 0.5.4 --locked --debug --no-default-features --features search
      - run: just playground book
      - run: cp target/playground/pl1.html book/book/
      - uses: actions/upload-artifact@v4
        with:
          name: release-playground
          path: target/playground/pl1.html
          if-no-files-found: error
      - uses: actions/upload-pages-artifact@v4
        with:
          path: book/book

  release:
    if: github.event_name == 'push'
    needs: [archive, site]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          pattern: release-*
          merge-multiple: true
      - name: Refuse a tag that is not the version in Cargo.toml
        run: ls "pl1-${GITHUB_REF_NAME#v}"-*.zip
      - run: sha256sum pl1* > SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes pl1* SHA256SUMS
        env:
          GH_REPO: ${{ github.repository }}
          GH_TOKEN: ${{ github.token }}

  pages:
    needs: release
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
