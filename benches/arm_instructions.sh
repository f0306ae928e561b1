#!/usr/bin/env bash
# Counts the ARM instructions that each kernel runs for one viewer of a break, under QEMU.
# Needs qemu-user, gcc-aarch64-linux-gnu and Rust's target aarch64-unknown-linux-gnu.
set -euo pipefail
cd "$(dirname "$0")/.."
target=aarch64-unknown-linux-gnu
CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc \
    cargo build --quiet --release --locked --target $target -p reachfront-core --example run_kernel
program=${CARGO_TARGET_DIR:-target}/$target/release/examples/run_kernel

# QEMU logs each instruction on a line. Versions before 8.1 know the setting by its second name.
instructions() {
    QEMU_ONE_INSN_PER_TB=1 QEMU_SINGLESTEP=1 \
        qemu-aarch64 -L /usr/aarch64-linux-gnu -d exec,nochain "$program" "$@" 2>&1 | grep -c ^Trace
}

# The difference is 10 calls of 100 viewers, without the program's start.
for brands in 3 30 75; do
    for kernel in Portable Neon; do
        extra=$(($(instructions $kernel $brands 20) - $(instructions $kernel $brands 10)))
        echo "$brands brands, $kernel: $((extra / 1000))"
    done
done
