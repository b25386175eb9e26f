//! On GNU/Linux, makes the release binary start sooner. Most of a small call is spent in the loader.
//!
//! GCC's unwinder is linked in where the toolchain has it, which spares loading a library. The binary
//! is linked at a fixed address, which spares relocating its tables. That gives up the randomising of
//! its own address, though not of its stack, heap or libraries.

use std::env;
use std::path::Path;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let setting = |name| env::var(name).unwrap_or_default();
    let is_native =
        setting("TARGET") == setting("HOST") && setting("TARGET").ends_with("-linux-gnu");
    let is_dynamic = !setting("CARGO_CFG_TARGET_FEATURE").contains("crt-static");
    if is_native
        && is_dynamic
        && setting("PROFILE") == "release"
        && let Some(unwinder) = unwinder()
    {
        for argument in ["-no-pie", "-Wl,--whole-archive", &unwinder, "-Wl,--no-whole-archive"] {
            println!("cargo::rustc-link-arg-bins={argument}");
        }
    }
}

fn unwinder() -> Option<String> {
    let output = Command::new("cc").arg("-print-file-name=libgcc_eh.a").output().ok()?;
    let path = String::from_utf8(output.stdout).ok()?.trim().to_owned();
    (Path::new(&path).is_absolute() && Path::new(&path).is_file()).then_some(path)
}
