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
          # napi-cross links against glibc 2.17, so the binary loads on old distributions.
          - { target: x86_64-unknown-linux-gnu, runner: ubuntu-24.04, flags: --use-napi-cross }
          - { target: aarch64-unknown-linux-gnu, runner: ubuntu-24.04, flags: --use-napi-cross }
          - { target: x86_64-unknown-linux-musl, runner: ubuntu-24.04, flags: --cross-compile }
          - { target: aarch64-unknown-linux-musl, runner: ubuntu-24.04, flags: --cross-compile }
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
      - if: matrix.flags == '--cross-compile'
        run: pip install cargo-zigbuild ziglang
      - run: npm ci --ignore-scripts
      - run: cargo clippy --workspace --target ${{ matrix.target }} -- -D warnings
      - run: >-
          npx napi build --platform --release --no-js --manifest-path crates/node/Cargo.toml
          --output-dir binaries --target ${{ matrix.target }} ${{ matrix.flags }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: binaries/*.node
          if-no-files-found: error

  test:
    name: Test ${{ matrix.target }} on Node ${{ matrix.node }}
    needs: build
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
          name: ${{ matrix.target }}
          path: dist
      - run: npm ci --ignore-scripts
      - run: node --import tsx scripts/build.mts --no-binary
      - if: runner.os == 'macOS'
        run: brew install tmux
      - if: ${{ !endsWith(matrix.target, 'musl') }}
        run: npx ava
      - if: endsWith(matrix.target, 'musl')
        run: >-
          docker run --rm --volume "$PWD:/keyline" --workdir /keyline node:${{ matrix.node }}-alpine
          sh -c 'apk add build-base coreutils dash python3 tmux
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
          path: binaries
          merge-multiple: true
      - run: npm ci --ignore-scripts
      - run: node --import tsx scripts/build.mts --no-binary
      - run: node --import tsx scripts/pack-release.mts binaries release
        env:
          CI_RELEASE_TAG: ${{ github.ref_name }}
      # The platforms go first, so that the main package never names one that is not there.
      # Each package trusts this workflow on npm, so there is no token.
      - run: |
          for tarball in ./release/platforms/*.tgz ./release/*.tgz; do
            npm publish "$tarball" --provenance --access public
          done
