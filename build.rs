//! Finds Tcl, generates the bindings to its stubs table and builds the C shim.
//!
//! `TCL_CONFIG` names a `tclConfig.sh`, or its folder. `TCL_SYSROOT` is put before the paths in
//! that file, for a Tcl that was unpacked rather than installed. `TCL_MAJOR` is the major version that
//! the library is meant for, and the headers of another fail the build.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, exit};

const SHIM: &str = "src/tcl/shim.c";
const INSTALL_TCL: &str = "install Tcl's development files (Debian: tcl-dev; Fedora: tcl-devel), \
    or set TCL_CONFIG to the path of tclConfig.sh";
const INSTALL_CLANG: &str = "install libclang (Debian: libclang-dev; Fedora: clang-devel), \
    or set LIBCLANG_PATH to its folder";

struct Tcl {
    version: String,
    include_dirs: Vec<PathBuf>,
}

impl Tcl {
    /// Reads a version followed by compiler flags. A folder's name may have spaces in it.
    fn from_flags(text: &str) -> Option<Tcl> {
        let sysroot = setting("TCL_SYSROOT").unwrap_or_default();
        let mut flags = text.split(" -");
        let version = flags.next()?.trim().to_owned();
        let folders = flags.filter_map(|flag| flag.strip_prefix('I'));
        let unquoted = |folder: &str| folder.trim().trim_matches(['"', '\'']).replace("\\ ", " ");
        let include_dirs = folders.map(|folder| (sysroot.clone() + &unquoted(folder)).into());
        Some(Tcl { version, include_dirs: include_dirs.collect() })
    }

    fn from_config(path: &Path) -> Option<Tcl> {
        let file = if path.is_dir() { path.join("tclConfig.sh") } else { path.to_owned() };
        let script = r#". "$0" && echo "$TCL_VERSION $TCL_INCLUDE_SPEC""#;
        let tcl = Tcl::from_flags(&output(Command::new("sh").args(["-c", script]).arg(&file))?)?;
        println!("cargo::rerun-if-changed={}", file.display());
        Some(tcl)
    }

    fn from_pkg_config(package: &str) -> Option<Tcl> {
        let ask = |flags: &[&str]| output(Command::new("pkg-config").args(flags).arg(package));
        Tcl::from_flags(&format!("{} {}", ask(&["--modversion"])?, ask(&["--cflags"])?))
    }

    fn find() -> Tcl {
        if let Some(path) = setting("TCL_CONFIG") {
            return Tcl::from_config(Path::new(&path))
                .unwrap_or_else(|| fail(&format!("{path} is no tclConfig.sh: {INSTALL_TCL}")));
        }
        output(Command::new("sh").args(["tools/build/tcl-config.sh", "tclsh"]))
            .and_then(|path| Tcl::from_config(Path::new(&path)))
            .or_else(|| ["tcl", "tcl8.6", "tcl9.0"].into_iter().find_map(Tcl::from_pkg_config))
            .unwrap_or_else(|| fail(&format!("Tcl was not found: {INSTALL_TCL}")))
    }
}

fn setting(name: &str) -> Option<String> {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).ok().filter(|value| !value.is_empty())
}

fn output(command: &mut Command) -> Option<String> {
    let output = command.output().ok().filter(|output| output.status.success())?;
    Some(String::from_utf8(output.stdout).ok()?.trim().to_owned())
}

fn fail(message: &str) -> ! {
    eprintln!("error: {message}");
    exit(1)
}

fn generate_bindings(tcl: &Tcl) {
    // bindgen panics, rather than fails, when it cannot load libclang.
    let bindings = std::panic::catch_unwind(|| {
        bindgen::builder()
            .header(SHIM)
            .clang_args(tcl.include_dirs.iter().map(|dir| format!("-I{}", dir.display())))
            .allowlist_function("rustlist_.*")
            .allowlist_var("tclStubsPtr|TCL_.*")
            .default_macro_constant_type(bindgen::MacroTypeVariation::Signed)
            .layout_tests(false)
            .generate_comments(false)
            .generate()
    })
    .unwrap_or_else(|_| fail(&format!("libclang was not found: {INSTALL_CLANG}")))
    .unwrap_or_else(|error| fail(&format!("{error}: {INSTALL_TCL}")));
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    bindings.write_to_file(out_dir.join("sys.rs")).expect("OUT_DIR is writable");
}

/// Rust would have us load the system's `libgcc_s` for catching panics. A process gets only one library of
/// that name, so an extension that brings a newer one could not be loaded after us.
fn link_own_unwinder() {
    if !env::var("TARGET").is_ok_and(|target| target.contains("-linux-gnu")) {
        return;
    }
    let mut compiler = cc::Build::new().get_compiler().to_command();
    let archive = output(compiler.arg("-print-file-name=libgcc_eh.a")).map(PathBuf::from);
    // Zig has no such file, and links an unwinder of its own anyway.
    if archive.is_some_and(|archive| archive.is_file()) {
        println!("cargo::rustc-link-lib=static:-bundle,+whole-archive=gcc_eh");
    }
}

fn main() {
    let tcl = Tcl::find();
    println!("cargo::rerun-if-changed={SHIM}");
    println!("cargo::rustc-check-cfg=cfg(tcl9, misuses)");
    if tcl.version.starts_with("9.") {
        println!("cargo::rustc-cfg=tcl9");
    } else if !tcl.version.starts_with("8.6") {
        // The library that is built against 8.6 loads in 8.5 too.
        let version = &tcl.version;
        fail(&format!("building needs the headers of Tcl 8.6 or 9, not {version}: {INSTALL_TCL}"));
    }
    if let Some(major) = setting("TCL_MAJOR")
        && !tcl.version.starts_with(&format!("{major}."))
    {
        let version = &tcl.version;
        fail(&format!("the headers are those of Tcl {version}, not of Tcl {major}: {INSTALL_TCL}"));
    }
    generate_bindings(&tcl);
    cc::Build::new().file(SHIM).includes(&tcl.include_dirs).compile("shim");
    link_own_unwinder();
}
