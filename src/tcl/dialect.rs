//! Where the list commands of one Tcl behave otherwise than those of another.
//!
//! Each major version has a library of its own, so that much is known when we are built. Patch
//! levels are too many to list: the host is asked, when a difference first matters.

use super::question::Question;
use super::sys::stub;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Whether the built-in has `-stride`. Where it has not, `-st` must go on meaning `-start`.
pub const HAS_STRIDE: bool = cfg!(tcl9);

/// Whether `-inline -subindices` without `-all` gives the key, rather than its whole row.
pub const INLINE_SUBINDICES_GIVES_KEY: bool = cfg!(tcl9);

/// Whether the built-in crashes when it is to start before the first element of an empty list.
pub const CRASHES_BEFORE_EMPTY_LIST: bool = cfg!(tcl9);

/// Whether `tcl_precision` can give a real number a text that reads back as another number.
pub(super) const ROUNDS_TEXT_OF_REALS: bool = cfg!(not(tcl9));

/// Whether a variable can be constant.
pub const HAS_CONSTANTS: bool = cfg!(tcl9);

/// Whether `lrange` shares the elements of a long list, and so takes no time.
pub const SHARES_RANGES: bool = cfg!(tcl9);

/// The highest position that an `-index` path may name.
pub(super) const LAST_STEP: i64 = i32::MAX as i64 - if cfg!(tcl9) { 0 } else { 1 };

static IS_8_5: AtomicBool = AtomicBool::new(false);
static HAS_NARROW_INTEGERS: AtomicBool = AtomicBool::new(false);

/// Learns what the commonest calls depend on, which then need not ask.
pub(super) fn learn() {
    static WIDE_INTEGER: Question = Question::new("lsearch -exact -integer 4294967296 1");
    let mut major = 0;
    let mut minor = 0;
    let mut patch = 0;
    // SAFETY: Tcl writes only the parts that are asked for.
    unsafe { stub!(tcl_GetVersion(&mut major, &mut minor, &mut patch, null_mut())) };
    IS_8_5.store((major, minor) == (8, 5), Relaxed);
    HAS_NARROW_INTEGERS.store((major, minor, patch) < (8, 6, 8) && WIDE_INTEGER.fails(), Relaxed);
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

#[inline(always)]
pub fn has_array_ensemble() -> bool {
    !is_8_5()
}

/// Whether `lrange` and its like are byte code. If so, replacing or tracing one puts byte code out of date.
pub fn compiles_list_edits() -> bool {
    !is_8_5()
}

/// Whether `lset` takes an index that equals the length.
#[inline(always)]
pub fn lset_appends() -> bool {
    !is_8_5()
}

/// Whether a step of `-index` is kept as one number, in which `end` is -2, and is never refused.
pub(super) fn counts_steps_from_minus_two() -> bool {
    static NEGATIVE_STEP: Question = Question::new("lsearch -index -2 {{a b}} b");
    cfg!(not(tcl9)) && NEGATIVE_STEP.gives("0")
}

/// Whether a glob takes a pair of surrogates for one character.
pub(super) fn joins_surrogates() -> bool {
    static PAIR: Question = Question::new("lsearch [list [format %c%c 0xd83d 0xde00]] ?");
    PAIR.gives("0")
}

/// Whether a regular expression's `\x` ends after two digits, and an octal escape before 256.
pub fn has_short_escapes() -> bool {
    static ESCAPES: Question = Question::new(r"regexp {\x610\411} a0!1");
    ESCAPES.gives("1")
}

/// Whether `-nocase` folds only ASCII and compares bytes, in an exact or a sorted search.
#[inline(always)]
pub fn folds_only_ascii() -> bool {
    static ACCENT: Question = Question::new(r"lsearch -exact -nocase \u00c9 \u00e9");
    is_8_5() && ACCENT.gives("-1")
}

/// Whether, after a glob's bracket that is never closed, the last character's other bytes must match too.
pub fn rereads_open_bracket() -> bool {
    static OPEN: Question = Question::new(r"lsearch a \[a\u00e9");
    cfg!(not(tcl9)) && OPEN.gives("-1")
}

/// Whether those bytes are then read as signed numbers.
pub fn rereads_as_signed() -> bool {
    static SIGNED: Question = Question::new(r"lsearch a\uffa9 \[a\u00e9");
    is_8_5() && SIGNED.gives("0")
}

/// Whether `ledit` and `lpop` are commands that look their variable up by its name, and not byte code.
/// In a method, that name means the object's variable even if an argument has it too.
pub fn edits_by_name() -> bool {
    static SHADOWED: Question = Question::new(
        "oo::class create c {variable l; method m {l} {list [catch {ledit l 0 0}] [catch {lpop l}]}}
        [c new] m {a b}",
    );
    cfg!(tcl9) && SHADOWED.gives("1 1")
}

/// Whether the byte code of `list {*}$l $x` evaluates all its words before it reads the list.
pub fn expands_last() -> bool {
    static ORDER: Question =
        Question::new(r"apply {l {catch {list {*}$l [set late 1]}; info exists late}} \{");
    !is_8_5() && ORDER.gives("1")
}
