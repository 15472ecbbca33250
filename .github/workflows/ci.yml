name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    # Debian has a Chromium package for .ci/run to install. Ubuntu's is only a stub for a snap.
    container: node:${{ matrix.node }}-bookworm
    timeout-minutes: 20
    strategy:
      fail-fast: false
      matrix:
        node: [20, 24]
    steps:
      - uses: actions/checkout@v4
      - run: bash .ci/run
