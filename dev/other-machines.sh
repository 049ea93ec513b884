#!/usr/bin/env bash
# Checks that AArch64, wasm32 and an x86-64 without FMA give this machine's bounds, bit for bit, and that the oldest
# Rust that we claim builds the library. It needs Debian 12 on an x86-64 with FMA, and installs the rest.
#
# Usage: dev/other-machines.sh [x86-64] [aarch64] [wasm32] [oldest-rust]
set -euo pipefail
cd "$(dirname "$0")/.."
work=$PWD/target/other-machines
build=(--release --locked --features formulas)

install_packages() {
    local missing=() as_root=()
    for package; do
        [[ $(dpkg-query -Wf '${Status}' "$package" 2>/dev/null) == *' installed' ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

first_match() { apt-cache depends "$1" | grep -om1 "$2"; }

# Debian's Rust comes with its library's source, so it can build for any target. It is unpacked and not installed,
# which would displace the machine's own.
use_debian_rust() {
    install_packages qemu-user libcurl4 libgit2-1.5 libsqlite3-0 libssh2-1
    local library
    library=$(first_match libstd-rust-web-dev 'libstd-rust-web-[0-9.]\+')
    llvm=$(first_match "$library" 'libllvm[0-9]\+')
    install_packages "$llvm"
    if [[ ! -d $work/rust ]]; then
        rm -rf "$work/download" && mkdir -p "$work/download"
        (cd "$work/download" && apt-get download -qq rustc-web cargo-web rust-web-src libstd-rust-web-dev "$library")
        for archive in "$work"/download/*.deb; do dpkg -x "$archive" "$work/download/rust"; done
        mv "$work/download/rust" "$work" && rm -r "$work/download"
    fi
    export PATH=$work/rust/usr/bin:$PATH LD_LIBRARY_PATH=$work/rust/usr/lib/x86_64-linux-gnu
    export CARGO_TARGET_DIR=$work/build RUSTC_BOOTSTRAP=1
}

# Takes a target, its linker, the command that runs its programs, and the crates of its standard library.
compare_with() {
    local expected actual
    expected=$(cargo run --quiet -p fingerprint "${build[@]}")
    actual=$(cargo run --quiet -p fingerprint "${build[@]}" --target "$1" -Zbuild-std="$4" \
        --config "target.$1.linker = '$2'" --config "target.$1.runner = '$3'")
    diff <(echo "$expected") <(echo "$actual")
    echo "$1: all $(wc -l <<<"$actual") hashes agree"
}

check_x86-64() {
    use_debian_rust
    .ci/same-bounds "${build[@]}"
}

check_aarch64() {
    use_debian_rust
    install_packages gcc-aarch64-linux-gnu libc6-dev-arm64-cross
    compare_with aarch64-unknown-linux-gnu aarch64-linux-gnu-gcc 'qemu-aarch64 -L /usr/aarch64-linux-gnu' std
}

check_wasm32() {
    use_debian_rust
    install_packages "lld-${llvm#libllvm}"
    command -v node >/dev/null || install_packages nodejs
    compare_with wasm32-unknown-unknown "wasm-ld-${llvm#libllvm}" 'node dev/fingerprint/run.mjs' std,panic_abort
}

# Debian lacks this version. It comes from rustup, or from the directory of programs that `OLDEST_RUST` names.
check_oldest-rust() {
    local version programs=${OLDEST_RUST:-}
    version=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
    if [[ -z $programs ]]; then
        if ! programs=$(RUSTUP_AUTO_INSTALL=0 rustup which --toolchain "$version" rustc 2>/dev/null); then
            echo "Rust $version: skipped; run \`rustup toolchain install $version\`, or set OLDEST_RUST"
            return
        fi
        programs=$(dirname "$programs")
    fi
    export PATH=$programs:$PATH CARGO_TARGET_DIR=$work/oldest
    [[ $(rustc --version) == "rustc $version."* ]] || { echo "$programs does not hold Rust $version" >&2 && exit 1; }
    # Without `systems` first. The fingerprint has code that the macros wrote.
    cargo check --quiet --locked -p fingerprint --features formulas
    cargo check --quiet --locked -p tight-interval --all-features
    echo "Rust $version: builds, with no features and with all"
}

(($#)) || set -- x86-64 aarch64 wasm32 oldest-rust
for check; do
    declare -F "check_$check" >/dev/null || { sed -n 's/^# Usage/Usage/p' dev/other-machines.sh >&2 && exit 2; }
done
# Each in a shell of its own, since they set the toolchain.
for check; do ("check_$check"); done
