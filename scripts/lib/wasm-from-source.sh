# shellcheck shell=bash
# The last resort where rustup cannot fetch the wasm32 target: build its standard library from Debian's Rust sources,
# keep it in the cache, and point this shell's cargo at it. Sourced by tools.sh.

use_wasm_built_from_source() {
  local target=wasm32-unknown-unknown packages=(rustc-web cargo-web rust-web-src rust-web-clippy) linker tool
  linker=$(find "$(rustc --print sysroot)" -name rust-lld | head -n 1)
  [ -n "$linker" ] || fail "no wasm32 target and no rust-lld. Run 'rustup target add $target' once you are online."
  dpkg -s "${packages[@]}" >/dev/null 2>&1 || install_packages "${packages[@]}"

  mkdir -p "$CACHE/debian-rust"
  for tool in cargo rustc cargo-clippy clippy-driver; do ln -sf "/usr/bin/$tool" "$CACHE/debian-rust/$tool"; done
  export PATH="$CACHE/debian-rust:$PATH"
  hash -r

  local sysroot
  sysroot="$CACHE/sysroot-$(rustc --version | cut -d' ' -f2)"
  if [ ! -d "$sysroot" ]; then
    local work libraries
    work=$(mktemp -d)
    libraries="$work/sysroot/lib/rustlib/$target/lib"
    mkdir -p "$work/src" "$libraries"
    touch "$work/src/lib.rs"
    printf '[package]\nname = "empty"\nedition = "2021"\n[profile.release]\npanic = "abort"\n' >"$work/Cargo.toml"
    # Link-time optimisation needs the bitcode.
    (cd "$work" && CARGO_TARGET_DIR=target RUSTC_BOOTSTRAP=1 \
      RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" \
      cargo build --release -Zbuild-std=std,panic_abort --target "$target")
    find "$work/target/$target/release/deps" \( -name '*.rlib' -o -name '*.rmeta' \) ! -name 'libempty-*' \
      -exec cp {} "$libraries" \;
    mv "$work/sysroot" "$sysroot"
    rm -rf "$work"
  fi

  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--sysroot=$sysroot --cfg=erase_components -Ctarget-feature=+simd128"
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER="$linker"
  export CARGO_TARGET_DIR="$CARGO_TARGET_DIR/debian-rust"
}

use_wasm_built_from_source
