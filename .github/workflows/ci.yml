name: CI

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  check:
    name: Lint, test and install
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 20
      - run: .ci/run
        env:
          CHROMIUM: /usr/bin/google-chrome

  build:
    name: Build ${{ matrix.target }}
    runs-on: ${{ matrix.runner }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { target: x86_64-unknown-linux-gnu, runner: ubuntu-24.04 }
          - { target: aarch64-unknown-linux-gnu, runner: ubuntu-24.04 }
          - { target: x86_64-unknown-linux-musl, runner: ubuntu-24.04 }
          - { target: aarch64-unknown-linux-musl, runner: ubuntu-24.04 }
          - { target: x86_64-apple-darwin, runner: macos-15 }
          - { target: aarch64-apple-darwin, runner: macos-15 }
          - { target: x86_64-pc-windows-msvc, runner: windows-2025 }
          - { target: aarch64-pc-windows-msvc, runner: windows-2025 }
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - run: rustup target add ${{ matrix.target }}
      - if: runner.os == 'Linux'
        run: |
          python3 -m venv "$RUNNER_TEMP/zig"
          "$RUNNER_TEMP/zig/bin/pip" install --requirement scripts/release/requirements.txt
          echo "$RUNNER_TEMP/zig/bin" >> "$GITHUB_PATH"
      - run: npm ci --ignore-scripts
      - run: cargo clippy --workspace --target ${{ matrix.target }} -- -D warnings
      - run: node --import tsx scripts/build-release.mts ${{ matrix.target }} binaries
      - uses: actions/upload-artifact@v4
        with:
          name: binary-${{ matrix.target }}
          path: binaries/*.node
          if-no-files-found: error

  # What is tested on each platform is what is published.
  dist:
    name: Build the JavaScript and keyline.wasm
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - run: rustup target add wasm32-unknown-unknown
      - run: npm ci --ignore-scripts
      - run: npm run build:wasm
      - uses: actions/upload-artifact@v4
        with:
          name: dist
          path: dist
          if-no-files-found: error

  test:
    name: Test ${{ matrix.target }} on Node ${{ matrix.node }}
    needs: [build, dist]
    runs-on: ${{ matrix.runner }}
    strategy:
      fail-fast: false
      matrix:
        node: [20, 24]
        target:
          - x86_64-unknown-linux-gnu
          - aarch64-unknown-linux-gnu
          - x86_64-unknown-linux-musl
          - aarch64-unknown-linux-musl
          - x86_64-apple-darwin
          - aarch64-apple-darwin
          - x86_64-pc-windows-msvc
          - aarch64-pc-windows-msvc
        include:
          - { target: x86_64-unknown-linux-gnu, runner: ubuntu-24.04 }
          - { target: aarch64-unknown-linux-gnu, runner: ubuntu-24.04-arm }
          - { target: x86_64-unknown-linux-musl, runner: ubuntu-24.04 }
          - { target: aarch64-unknown-linux-musl, runner: ubuntu-24.04-arm }
          - { target: x86_64-apple-darwin, runner: macos-15-intel }
          - { target: aarch64-apple-darwin, runner: macos-15 }
          - { target: x86_64-pc-windows-msvc, runner: windows-2025 }
          - { target: aarch64-pc-windows-msvc, runner: windows-11-arm }
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: ${{ matrix.node }}
      - uses: actions/download-artifact@v5
        with:
          name: dist
          path: dist
      - uses: actions/download-artifact@v5
        with:
          name: binary-${{ matrix.target }}
          path: dist
      - run: npm ci --ignore-scripts
      - if: runner.os == 'macOS'
        run: brew install tmux
      - name: Read lines through ConPTY
        if: runner.os == 'Windows'
        run: npx ava __test__/console.test.mjs
      - if: ${{ !endsWith(matrix.target, 'musl') }}
        run: npx ava
      - if: endsWith(matrix.target, 'musl')
        run: >-
          docker run --rm --volume "$PWD:/keyline" --workdir /keyline node:${{ matrix.node }}-alpine
          sh -c 'apk add bash build-base coreutils dash openssh-client procps python3 tmux
          && npm_config_build_from_source=true npm rebuild node-pty && npx ava'

  publish:
    if: github.ref_type == 'tag'
    needs: [check, test]
    runs-on: ubuntu-24.04
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - uses: actions/download-artifact@v5
        with:
          name: dist
          path: dist
      - uses: actions/download-artifact@v5
        with:
          pattern: binary-*
          path: binaries
          merge-multiple: true
      - run: npm ci --ignore-scripts
      - run: node --import tsx scripts/pack-release.mts binaries release
        env:
          CI_RELEASE_TAG: ${{ github.ref_name }}
      # Each package trusts this workflow on npm, so there is no token.
      - run: node --import tsx scripts/publish-release.mts release --provenance
