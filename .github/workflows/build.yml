# Builds, tests and packages Lintel on Linux, Windows and macOS.
# It has been checked with actionlint, but has never been run.
name: Build

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

defaults:
  run:
    shell: bash

env:
  # The runners of Windows and macOS have no OpenGL 4.1 for tests, so these leave out the pictures.
  PORTABLE_PACKAGES: ./geom/... ./model/... ./shaders ./ui/... ./app/cli ./app/command ./app/export

jobs:
  linux:
    runs-on: ubuntu-22.04 # the .deb needs the libraries of the system that builds it, or later ones
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-go@v5
        with:
          go-version-file: go.mod
      - run: make test
      - name: Build the .deb and the Windows installer
        run: make dist
      - uses: actions/upload-artifact@v4
        with:
          name: linux
          path: dist/*.deb
          if-no-files-found: error
      - uses: actions/upload-artifact@v4
        with:
          name: windows
          path: dist/*-setup.exe
          if-no-files-found: error

  windows:
    runs-on: windows-2022
    timeout-minutes: 60
    steps:
      - run: git config --global core.autocrlf false # tests compare files byte for byte
      - uses: actions/checkout@v4
      - uses: actions/setup-go@v5
        with:
          go-version-file: go.mod
      - run: go build -ldflags '-extldflags -static' -o lintel.exe .
      - run: ./lintel.exe info assets/sample.ifc
      - run: echo "$PORTABLE_PACKAGES" | xargs go test -timeout 30m

  windows-installer:
    needs: linux
    runs-on: windows-2022
    timeout-minutes: 10
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: windows
      - name: Install it, and read the sample
        shell: pwsh
        run: |
          Start-Process -Wait (Get-Item *-setup.exe).FullName -ArgumentList /S
          & "$env:LOCALAPPDATA\Programs\Lintel\lintel.com" info --sample

  macos:
    runs-on: macos-15 # the version for which Dear ImGui comes prebuilt
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-go@v5
        with:
          go-version-file: go.mod
      - run: make dist
      - run: dist/Lintel.app/Contents/MacOS/lintel info assets/sample.ifc
      - run: echo "$PORTABLE_PACKAGES" | xargs go test -timeout 30m
      - name: Pack the bundle, since an artifact loses its permissions
        run: ditto -c -k --keepParent dist/Lintel.app dist/Lintel-macos.zip
      - uses: actions/upload-artifact@v4
        with:
          name: macos
          path: dist/Lintel-macos.zip
          if-no-files-found: error
