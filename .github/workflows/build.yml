name: Build

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  tests:
    runs-on: ubuntu-latest
    container: node:22-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: bash .ci/run

  installers:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      - run: npx install-electron
      - name: Electron smoke test
        shell: bash
        env:
          BRACKET_REQUIRE_ELECTRON: 1
        run: |
          if [ "$RUNNER_OS" = Linux ]; then
            # Chromium's sandbox needs the user namespaces that Ubuntu restricts.
            sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
            xvfb-run --auto-servernum npx playwright test electron
          else
            npx playwright test electron
          fi
      - name: Command line and library
        run: npx vitest run test/main/cli test/main/library test/compatibility
      - run: npm run dist
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: 'false'
      - uses: actions/upload-artifact@v4
        with:
          name: Bracket-${{ runner.os }}
          path: release/Bracket-*
          if-no-files-found: error
