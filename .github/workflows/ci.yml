name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      # A fixed version, so that a new Clippy lint does not fail an unrelated change.
      - run: rustup toolchain install 1.95.0 --profile minimal --component clippy,rustfmt
      - uses: actions/cache@v4
        with:
          path: ~/.cache/futhark-analyzer-ci
          key: editors-${{ runner.os }}-${{ hashFiles('.ci/tools.sh') }}
      - run: bash .ci/run
        env:
          RUSTUP_TOOLCHAIN: 1.95.0
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: screenshots
          path: editors/vscode/screenshots
          if-no-files-found: ignore
