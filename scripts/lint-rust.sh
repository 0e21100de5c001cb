#!/bin/sh
# The workspace, and the two crates that stand outside it.
set -e
for folder in . bench/rust fuzz; do
  cargo fmt --manifest-path "$folder/Cargo.toml" --all --check
  cargo clippy --manifest-path "$folder/Cargo.toml" --target-dir target --workspace --all-targets --all-features -- -D warnings
done
