# shellcheck shell=bash
# Finds each tool that the scripts need, and installs it when it is missing. Source it from the project's root.

TRUNK_VERSION=0.21.14
CACHE="${XDG_CACHE_HOME:-$HOME/.cache}/frontier-explorer"
export CARGO_TARGET_DIR="${CARGO_TARGET_DIR:-$PWD/target}"
export PATH="$CACHE/tools/bin:$PWD/node_modules/.bin:$PATH:$HOME/.cargo/bin"

have() { command -v "$1" >/dev/null 2>&1; }

fail() {
  echo "error: $*" >&2
  exit 1
}

# Installs Debian packages, or says what to install where there is no apt.
install_packages() {
  have apt-get || fail "this needs: $*. Install them with your package manager, then run the command again."
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get)
  [ "$(id -u)" = 0 ] || apt=(sudo "${apt[@]}")
  "${apt[@]}" update -qq
  "${apt[@]}" install -y -qq "$@"
}

need_rust() {
  have cargo || fail "Rust is not installed. Install it with rustup, then run the command again."
  have cc || install_packages build-essential
}

need_node_modules() {
  have npm || install_packages nodejs npm
  [ node_modules/.package-lock.json -nt package-lock.json ] || npm ci --no-audit --no-fund
}

# Installs one binary of a crate into the cache, unless that very version is on PATH.
# Unoptimised builds of these tools compile four times sooner and run fast enough.
need_crate() {
  local binary=$1 crate=$2 version=$3
  shift 3
  have "$binary" && [ "$("$binary" --version)" = "$binary $version" ] && return
  env -u CARGO_TARGET_DIR cargo install --debug --force --root "$CACHE/tools" \
    "$crate" --version "$version" --bin "$binary" "$@"
  hash -r
}

need_site_tools() {
  need_rust
  need_node_modules
  need_crate trunk trunk "$TRUNK_VERSION" --locked
  # The command and the crate must be the same version.
  need_crate wasm-bindgen wasm-bindgen-cli "$(sed -n '/^name = "wasm-bindgen"$/{n;s/.*"\(.*\)"/\1/p;}' Cargo.lock)"
}

# May change which compiler `cargo` is, so call it in a subshell when native builds follow.
need_wasm_target() {
  [ -d "$(rustc --print target-libdir --target wasm32-unknown-unknown)" ] && return
  if have rustup; then
    local limit=()
    if have timeout; then limit=(timeout 60); fi
    ${limit[@]+"${limit[@]}"} rustup target add wasm32-unknown-unknown 2>/dev/null && return
  fi
  # shellcheck source=scripts/lib/wasm-from-source.sh
  source scripts/lib/wasm-from-source.sh
}

need_chromium() {
  [ -n "${CHROMIUM:-}" ] || have chromium || have chromium-browser || have google-chrome || install_packages chromium
}

need_firefox() {
  [ -n "${FIREFOX:-}" ] || have firefox-esr || have firefox || install_packages firefox-esr
}

# Puts a private Python environment that holds the given packages first on PATH.
need_python() {
  have python3 || install_packages python3
  if [ ! -x "$CACHE/python/bin/pip" ]; then
    python3 -c 'import ensurepip' 2>/dev/null || install_packages python3-venv
    python3 -m venv "$CACHE/python"
  fi
  "$CACHE/python/bin/pip" install --quiet "$@"
  export PATH="$CACHE/python/bin:$PATH"
}
