# Tests orbitviz on each system, builds its stand-alone bundle there and tries it.
# The bundles are kept as the run's artifacts, and a tagged version gets them as its release.
name: Test and bundle

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  system:
    name: ${{ matrix.name }}
    runs-on: ${{ matrix.runner }}
    container: ${{ matrix.container }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        include:
          # A Linux bundle runs only where the C library is as new as the builder's, so an old one.
          # There run.py is root, and installs the system packages that it needs.
          - { name: linux, runner: ubuntu-24.04, container: "python:3.12-bookworm" }
          - { name: windows, runner: windows-2025 }
          - { name: macos-apple-silicon, runner: macos-15 }
          - { name: macos-intel, runner: macos-15-intel }
    steps:
      - name: Keep line endings as they are committed
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        if: runner.os != 'Linux'
        with:
          python-version: "3.12"
          cache: pip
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
      - uses: actions/upload-artifact@v6
        if: ${{ !cancelled() && steps.bundle.outcome == 'success' }}
        with:
          name: orbitviz-${{ matrix.name }}
          path: dist/
          compression-level: 0

  release:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: system
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          pattern: orbitviz-*
          merge-multiple: true
      - name: Attach the four downloads to the release
        run: |
          gh release view "$GITHUB_REF_NAME" || gh release create "$GITHUB_REF_NAME" --generate-notes
          gh release upload "$GITHUB_REF_NAME" orbitviz-*.zip orbitviz-*.tar.xz --clobber
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
