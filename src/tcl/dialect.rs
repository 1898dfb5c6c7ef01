//! Where the list commands of one Tcl behave otherwise than those of another.
//!
//! Each major version has a library of its own, so that much is known when we are built. Patch
//! levels are too many to list, so the host is asked. That takes no script, and no interpreter of its own.

use super::sys::{self, stub};
use super::{Obj, OwnedObj};
use std::ptr::null_mut;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Whether the built-in has `-stride`. Where it has not, `-st` must go on meaning `-start`.
pub const HAS_STRIDE: bool = cfg!(tcl9);

/// Whether `lsort` reads its stride in 64 bits.
pub const HAS_WIDE_STRIDE: bool = cfg!(tcl9);

/// Whether `-inline -subindices` without `-all` gives the key, rather than its whole row.
pub const INLINE_SUBINDICES_GIVES_KEY: bool = cfg!(tcl9);

/// Whether the built-in crashes when it is to start before the first element of an empty list.
pub const CRASHES_BEFORE_EMPTY_LIST: bool = cfg!(tcl9);

/// Whether `tcl_precision` can give a real number a text that reads back as another number.
pub(super) const ROUNDS_TEXT_OF_REALS: bool = cfg!(not(tcl9));

/// Whether `lindex` leaves a value that is both its list and an index as an index, and not as a list.
pub const CONVERTS_INDEX_LAST: bool = cfg!(not(tcl9));

/// Whether a variable can be constant.
pub const HAS_CONSTANTS: bool = cfg!(tcl9);

/// The highest position that an `-index` path may name.
pub(super) const LAST_STEP: i64 = i32::MAX as i64 - if cfg!(tcl9) { 0 } else { 1 };

static IS_8_5: AtomicBool = AtomicBool::new(false);
static HAS_NARROW_INTEGERS: AtomicBool = AtomicBool::new(false);
static COUNTS_STEPS_FROM_MINUS_TWO: AtomicBool = AtomicBool::new(false);
static FOLDS_ONLY_ASCII: AtomicBool = AtomicBool::new(false);

/// The major version, the minor one and the patch level.
fn version() -> (i32, i32, i32) {
    let (mut major, mut minor, mut patch) = (0, 0, 0);
    // SAFETY: Tcl writes only the parts that are asked for.
    unsafe { stub!(tcl_GetVersion(&mut major, &mut minor, &mut patch, null_mut())) };
    (major, minor, patch)
}

pub(super) fn learn_version() {
    IS_8_5.store(version() < (8, 6, 0), Relaxed);
}

/// Whether [`learn_early_quirks`] is needed. No later Tcl has one.
pub(super) fn is_early() -> bool {
    version() < (8, 6, 11)
}

/// `lsearch` gives the built-in's position for these arguments, or `None` for an error.
pub(super) fn learn_early_quirks(mut lsearch: impl FnMut([&str; 4]) -> Option<i64>) {
    let wide = lsearch(["-exact", "-integer", "4294967296", "1"]);
    HAS_NARROW_INTEGERS.store(wide.is_none(), Relaxed);
    let negative_step = lsearch(["-index", "-2", "{a b}", "b"]);
    COUNTS_STEPS_FROM_MINUS_TWO.store(negative_step == Some(0), Relaxed);
    let accent = lsearch(["-exact", "-nocase", "\u{c9}", "\u{e9}"]);
    FOLDS_ONLY_ASCII.store(accent == Some(-1), Relaxed);
}

#[inline(always)]
pub(super) fn is_8_5() -> bool {
    cfg!(not(tcl9)) && IS_8_5.load(Relaxed)
}

/// Whether the stubs table has `Tcl_NR*` and `Tcl_Canceled`. That of Tcl 8.5 ends before them.
#[inline(always)]
pub(super) fn has_non_recursive_engine() -> bool {
    !is_8_5()
}

/// Whether `-integer` compares in 32 bits.
pub(super) fn has_narrow_integers() -> bool {
    cfg!(not(tcl9)) && HAS_NARROW_INTEGERS.load(Relaxed)
}

/// Whether a message leaves out the malformed bytes at the ends of a value that it quotes.
pub(super) fn trims_quoted_text() -> bool {
    !is_8_5()
}

/// Whether the import of a built-in is compiled in line, and replacing it puts byte code out of date.
pub fn compiles_imports() -> bool {
    !is_8_5()
}

/// Whether `lset` takes an index that equals the length.
#[inline(always)]
pub fn lset_appends() -> bool {
    !is_8_5()
}

/// Whether a step of `-index` is kept as one number, in which `end` is -2, and is never refused.
pub(super) fn counts_steps_from_minus_two() -> bool {
    cfg!(not(tcl9)) && COUNTS_STEPS_FROM_MINUS_TWO.load(Relaxed)
}

/// Whether `-nocase` folds only ASCII and compares bytes, in an exact or a sorted search.
#[inline(always)]
pub fn folds_only_ascii() -> bool {
    cfg!(not(tcl9)) && FOLDS_ONLY_ASCII.load(Relaxed)
}

/// The function by which `lsearch` matches a glob.
fn matches_glob(text: &Obj, pattern: &str) -> bool {
    let pattern = OwnedObj::string(pattern);
    // SAFETY: both strings are alive, and end in a zero byte.
    unsafe { stub!(tcl_StringCaseMatch(text.c_text().as_ptr(), pattern.c_text().as_ptr(), 0)) != 0 }
}

/// Whether a glob takes a pair of surrogates for one character.
pub(super) fn joins_surrogates() -> bool {
    static ANSWER: LazyLock<bool> = LazyLock::new(|| {
        let units: [sys::Tcl_UniChar; 2] = [0xd83d, 0xde00];
        // SAFETY: Tcl copies the two units into a new value.
        let pair = unsafe { OwnedObj::retain(stub!(tcl_NewUnicodeObj(units.as_ptr(), 2))) };
        matches_glob(&pair, "?")
    });
    *ANSWER
}

/// Whether a regular expression's `\x` ends after two digits, and an octal escape before 256.
pub fn has_short_escapes() -> bool {
    static ANSWER: LazyLock<bool> = LazyLock::new(|| {
        let [text, pattern] = ["a0!1", r"\x610\411"].map(OwnedObj::string);
        // SAFETY: both are alive, and Tcl needs no interpreter unless it is to leave a message.
        unsafe { stub!(tcl_RegExpMatchObj(null_mut(), text.raw(), pattern.raw())) == 1 }
    });
    *ANSWER
}

/// Whether a regular expression that is only a glob matches a byte array as it is, and so gives it no text.
pub(super) fn matches_by_byte() -> bool {
    static ANSWER: LazyLock<bool> = LazyLock::new(|| {
        let pattern = OwnedObj::string("a");
        // SAFETY: Tcl copies the byte into a new value, and needs no interpreter unless it is to leave a message.
        unsafe {
            let bytes = OwnedObj::retain(stub!(tcl_NewByteArrayObj(b"a".as_ptr(), 1)));
            stub!(tcl_RegExpMatchObj(null_mut(), bytes.raw(), pattern.raw()));
            bytes.known_text().is_none()
        }
    });
    *ANSWER
}

/// Whether, after a glob's bracket that is never closed, the last character's other bytes must match too.
pub fn rereads_open_bracket() -> bool {
    static ANSWER: LazyLock<bool> =
        LazyLock::new(|| !matches_glob(&OwnedObj::string("a"), "[a\u{e9}"));
    cfg!(not(tcl9)) && *ANSWER
}

/// Whether those bytes are then read as signed numbers.
pub fn rereads_as_signed() -> bool {
    static ANSWER: LazyLock<bool> =
        LazyLock::new(|| matches_glob(&OwnedObj::string("a\u{ffa9}"), "[a\u{e9}"));
    is_8_5() && *ANSWER
}
