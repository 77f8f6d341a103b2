# Tests orbitviz on each system, builds its stand-alone bundle there and tries it.
# The bundles are kept as the run's artifacts.
name: Test and bundle

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

env:
  PYTHON_VERSION: "3.12"
  # Qt's own needs, a second PDF and SVG renderer for the tests, and two kinds of screen.
  LINUX_PACKAGES: >-
    libegl1 libgl1 libdbus-1-3 libfontconfig1 libxkbcommon0 libxkbcommon-x11-0 libx11-xcb1
    libxcb-cursor0 libxcb-icccm4 libxcb-image0 libxcb-keysyms1 libxcb-randr0 libxcb-render-util0
    libxcb-shape0 libxcb-xkb1 librsvg2-bin poppler-utils xvfb weston

jobs:
  system:
    name: ${{ matrix.name }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        include:
          # A Linux bundle runs only where the C library is as new as the builder's, so an old one.
          - { name: linux, runner: ubuntu-22.04 }
          - { name: windows, runner: windows-2022 }
          - { name: macos-apple-silicon, runner: macos-15 }
          - { name: macos-intel, runner: macos-15-intel }
    steps:
      - name: Keep line endings as they are committed
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ env.PYTHON_VERSION }}
          cache: pip
      - name: Install Linux's packages
        if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y $LINUX_PACKAGES
      - name: Install macOS's packages
        if: runner.os == 'macOS'
        run: brew install librsvg poppler
      - name: Lint
        if: runner.os == 'Linux'
        run: python run.py lint
      - name: Test
        run: python run.py test
        env:
          PYTHONUTF8: "1"
      - name: Bundle
        id: bundle
        if: ${{ !cancelled() }}
        run: python run.py bundle
      - name: Try the bundle
        if: ${{ !cancelled() && steps.bundle.outcome == 'success' }}
        run: python run.py smoke
      - name: Try the bundle under Wayland
        if: ${{ !cancelled() && steps.bundle.outcome == 'success' && runner.os == 'Linux' }}
        run: python run.py smoke --wayland
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() && steps.bundle.outcome == 'success' }}
        with:
          name: orbitviz-${{ matrix.name }}
          path: dist/
          compression-level: 0
