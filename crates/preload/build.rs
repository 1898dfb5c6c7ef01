//! Keeps the C library and its start-up files out of the preloaded library: see `src/system.rs`.

fn main() {
    let is = |name: &str, value: &str| std::env::var(name).is_ok_and(|it| it == value);
    if is("CARGO_CFG_TARGET_OS", "linux") {
        println!("cargo::rustc-link-arg-cdylib=-nostdlib");
    }
}
