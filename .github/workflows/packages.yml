name: Tests and packages

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: python installer/bootstrap.py test
      - name: Test again with the library versions that the Windows packages ship
        if: runner.os == 'Windows'
        shell: bash
        run: |
          .venv/Scripts/python -m pip install -r installer/windows/pins.txt
          .venv/Scripts/python -m pytest

  test-lowest:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Install Qt's system libraries
        run: python -c "from installer.bootstrap import provide_system_packages as provide; exit(provide() or 0)"
      - name: Test with the lowest library versions that pyproject.toml allows
        run: |
          python -m pip install uv
          uv venv
          uv pip install --resolution lowest-direct --editable ".[test]"
          .venv/bin/python -m pytest

  build:
    runs-on: ubuntu-latest
    container:
      image: debian:12
      # The Linux proof mounts file systems in a root of its own.
      options: --privileged
    timeout-minutes: 60
    steps:
      - name: Install the tools
        run: >
          apt-get update && apt-get install -y --no-install-recommends
          binutils ca-certificates curl gcc-mingw-w64-x86-64 git nsis python3-pip wine wine64 xz-utils
          debootstrap imagemagick openbox xdotool xvfb
      - uses: actions/checkout@v4
      - name: Build
        run: |
          curl --fail --location --output /tmp/runtime.zip \
            https://www.python.org/ftp/python/3.11.9/python-3.11.9-embed-amd64.zip
          python3 -m installer.build all --runtime /tmp/runtime.zip
      - uses: actions/upload-artifact@v4
        with:
          name: packages
          path: dist/
          compression-level: 0
      - uses: actions/upload-artifact@v4
        with:
          name: older-setup
          path: build/windows/older-setup.exe
          retention-days: 1
      - name: Prove the Linux packages
        run: installer/linux/prove.sh

  prove-windows:
    needs: build
    runs-on: windows-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - uses: actions/download-artifact@v4
        with:
          path: dist
      - name: Install, run the self-check, solve, export and uninstall
        shell: bash
        run: >
          python installer/windows/prove.py
          dist/packages/*-setup.exe dist/older-setup/older-setup.exe dist/packages/*-windows-*.zip
