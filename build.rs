//! Finds Tcl, generates the bindings to its stubs table and builds the C shim.
//!
//! `TCL_CONFIG` names a `tclConfig.sh`, or its folder. `TCL_SYSROOT` is put before the paths in
//! that file, for a Tcl that was unpacked rather than installed.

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
    library_dirs: Vec<PathBuf>,
    stub_library: String,
}

impl Tcl {
    /// Reads a version followed by compiler and linker flags.
    fn from_flags(text: &str) -> Option<Tcl> {
        let sysroot = setting("TCL_SYSROOT").unwrap_or_default();
        let values = |flag| text.split_whitespace().filter_map(move |word| word.strip_prefix(flag));
        let dirs =
            |flag| values(flag).map(|dir| PathBuf::from(format!("{sysroot}{dir}"))).collect();
        Some(Tcl {
            version: text.split_whitespace().next()?.to_owned(),
            include_dirs: dirs("-I"),
            library_dirs: dirs("-L"),
            stub_library: values("-l").find(|name| name.contains("stub"))?.to_owned(),
        })
    }

    fn from_config(path: &Path) -> Option<Tcl> {
        let file = if path.is_dir() { path.join("tclConfig.sh") } else { path.to_owned() };
        let script = r#". "$0" && echo "$TCL_VERSION $TCL_INCLUDE_SPEC $TCL_STUB_LIB_SPEC""#;
        let tcl = Tcl::from_flags(&output(Command::new("sh").args(["-c", script]).arg(&file))?)?;
        println!("cargo::rerun-if-changed={}", file.display());
        Some(tcl)
    }

    fn from_pkg_config(package: &str) -> Option<Tcl> {
        let ask = |flags: &[&str]| output(Command::new("pkg-config").args(flags).arg(package));
        let (version, library_dir) = (ask(&["--modversion"])?, ask(&["--variable=libdir"])?);
        Tcl::from_flags(&format!("{version} -L{library_dir} {}", ask(&["--cflags", "--libs"])?))
    }

    fn find() -> Tcl {
        if let Some(path) = setting("TCL_CONFIG") {
            return Tcl::from_config(Path::new(&path))
                .unwrap_or_else(|| fail(&format!("{path} is no tclConfig.sh: {INSTALL_TCL}")));
        }
        output(Command::new("sh").args(["tools/tcl-config.sh", "tclsh"]))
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

fn main() {
    let tcl = Tcl::find();
    println!("cargo::rerun-if-changed={SHIM}");
    println!("cargo::rustc-check-cfg=cfg(tcl9)");
    if tcl.version.starts_with("9.") {
        println!("cargo::rustc-cfg=tcl9");
    } else if !tcl.version.starts_with("8.6") {
        fail(&format!("rustlist needs Tcl 8.6 or 9, not {}: {INSTALL_TCL}", tcl.version));
    }
    generate_bindings(&tcl);
    cc::Build::new().file(SHIM).includes(&tcl.include_dirs).compile("shim");
    for dir in &tcl.library_dirs {
        println!("cargo::rustc-link-search=native={}", dir.display());
    }
    println!("cargo::rustc-link-lib=static={}", tcl.stub_library);
}
