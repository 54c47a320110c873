#!/bin/sh
# Lints and compiles the Windows head into prebuilt/, which is committed and embedded in jarx.
# Usage: runtime-windows/build.sh
set -eu
cd "$(dirname "$0")"

export CARGO_TARGET_DIR="${CARGO_TARGET_DIR:-$PWD/../target/runtime-windows}"
export JARX_RELAY="$CARGO_TARGET_DIR/relay.jar"
classes=$CARGO_TARGET_DIR/relay
rm -rf "$classes"
javac --release 8 -g:none -Xlint:all -Werror -d "$classes" relay/jarx/windows/Relay.java
jar --create --file "$JARX_RELAY" --date 2000-01-01T00:00:00Z --manifest relay/MANIFEST.MF \
    -C "$classes" jarx/windows/Relay.class

# No code prints a panic, and the standard library prefers size to speed.
export RUSTFLAGS='-Zunstable-options -Cpanic=immediate-abort'
set -- --quiet --locked --release --manifest-path head/Cargo.toml -Zbuild-std-features=optimize_for_size
cargo fmt --check --manifest-path head/Cargo.toml
../scripts/cargo-windows clippy "$@" -- -D warnings
../scripts/cargo-windows build "$@"
install -m 644 "$CARGO_TARGET_DIR/x86_64-pc-windows-gnu/release/jarx-head.exe" prebuilt/head.exe

# By this list a test tells, without the cross compiler, that the program is stale.
find build.sh head/Cargo.* head/src relay prebuilt/head.exe -type f | LC_ALL=C sort |
    xargs sha256sum >prebuilt/SHA256SUMS
