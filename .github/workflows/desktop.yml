name: Desktop

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: desktop-${{ github.ref }}
  cancel-in-progress: true

defaults:
  run:
    shell: bash

jobs:
  test:
    name: Test under Electron on ${{ matrix.system }}
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-24.04, macos-15, windows-2025]
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npm run build
      # Without the binary the tests would be skipped, and pass.
      - name: Fetch Electron
        run: |
          npx install-electron
          test -f node_modules/electron/path.txt
      - name: Run the tests on a virtual display
        if: runner.os == 'Linux'
        run: |
          sudo chown root node_modules/electron/dist/chrome-sandbox
          sudo chmod 4755 node_modules/electron/dist/chrome-sandbox
          xvfb-run --auto-servernum --server-args='-screen 0 1920x1080x24' \
            npx playwright test --project electron
      - name: Run the tests
        if: runner.os != 'Linux'
        run: npx playwright test --project electron
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: test-results-${{ matrix.system }}
          path: test-results

  package:
    name: Package on ${{ matrix.system }}
    runs-on: ${{ matrix.system }}
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        include:
          - system: ubuntu-24.04
            program: dist/linux-unpacked/cairn
            resources: dist/linux-unpacked/resources
          - system: macos-15
            program: dist/mac-arm64/Cairn.app/Contents/MacOS/Cairn
            resources: dist/mac-arm64/Cairn.app/Contents/Resources
          - system: windows-2025
            program: dist/win-unpacked/Cairn.exe
            resources: dist/win-unpacked/resources
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npm run build
      - run: npx --yes electron-builder@26.18.1 --publish never
      # Away from the checkout, whose node_modules would make up for a package that was left out.
      - name: Run the doctor in the packaged app
        env:
          ELECTRON_RUN_AS_NODE: '1'
        run: |
          cp -a dist "$RUNNER_TEMP/dist"
          cd "$RUNNER_TEMP"
          '${{ matrix.program }}' '${{ matrix.resources }}/app/out/main/cli.js' doctor
      - uses: actions/upload-artifact@v4
        with:
          name: cairn-${{ matrix.system }}
          path: |
            dist/*.deb
            dist/*.dmg
            dist/*.exe
          if-no-files-found: error
