//! Registering commands, and the trampoline through which Tcl calls them.

use super::error::check;
use super::sys::{self, stub};
use super::{Interp, Obj, Result};
use std::any::Any;
use std::ffi::{CStr, c_char, c_int, c_void};
use std::mem::ManuallyDrop;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

/// A Tcl command. It finds the interpreter's result empty, and leaves its own there.
pub trait Command {
    /// What the interpreter's commands share. It dies with the last of them.
    type State: 'static;

    fn run(state: &Rc<Self::State>, interp: &mut Interp, words: &[Obj]) -> Result<()>;
}

/// Runs our code on behalf of Tcl, turning a panic into a Tcl error.
#[inline(always)]
pub(super) fn guarded(interp: &mut Interp, work: impl FnOnce(&mut Interp) -> c_int) -> c_int {
    catch_unwind(AssertUnwindSafe(|| work(interp)))
        .unwrap_or_else(|panic| report_panic(interp, panic))
}

/// Gives `fallback` if `work` panics, for a callback that cannot return an error and must not unwind into
/// Tcl. The panic hook has written to standard error, except under `rustlist run`.
pub(super) fn or_on_panic<T>(fallback: T, work: impl FnOnce() -> T) -> T {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or(fallback)
}

#[cold]
fn report_panic(interp: &Interp, panic: Box<dyn Any + Send>) -> c_int {
    let reason = panic.downcast_ref::<String>().map(String::as_str);
    let reason = reason.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no reason given");
    interp.error(&[b"internal error in rustlist: ", reason.as_bytes()], "RUSTLIST PANIC");
    sys::TCL_ERROR
}

pub(super) unsafe extern "C" fn trampoline<C: Command, Count: TryInto<isize>>(
    data: *mut c_void,
    interp: *mut sys::Tcl_Interp,
    count: Count,
    words: *const *mut sys::Tcl_Obj,
) -> c_int {
    let count = count.try_into().unwrap_or(0) as usize;
    // SAFETY: Tcl passes a live interpreter.
    let mut interp = unsafe { Interp::from_raw(interp) };
    // SAFETY: and that many live words.
    let words = unsafe { Obj::slice(words, count) };
    // SAFETY: the data is that which `C` was registered with.
    let state = unsafe { state_in::<C::State>(data) };
    guarded(&mut interp, move |interp| {
        let outcome = C::run(&state, interp, words);
        interp.code(outcome)
    })
}

/// A new reference to a command's state, since a script may delete the command and Tcl's reference while it runs.
///
/// # Safety
/// `data` is the address in a live `Rc` of this type, as from [`client_data`].
#[inline(always)]
pub(super) unsafe fn state_in<State>(data: *mut c_void) -> Rc<State> {
    // SAFETY: the caller's promise, and Tcl keeps its reference.
    let registered = ManuallyDrop::new(unsafe { Rc::from_raw(data.cast_const().cast()) });
    Rc::clone(&registered)
}

pub(super) unsafe extern "C" fn release<State>(data: *mut c_void) {
    // SAFETY: Tcl calls this once, with the `Rc` that was registered.
    let state = unsafe { Rc::from_raw(data.cast_const().cast::<State>()) };
    or_on_panic((), || drop(state));
}

pub(super) fn client_data<State>(state: &Rc<State>) -> *mut c_void {
    Rc::into_raw(Rc::clone(state)).cast_mut().cast()
}

/// What is to happen when a command is renamed or deleted, in an interpreter that lives on.
pub trait CommandTrace {
    fn run(interp: &mut Interp);
}

unsafe extern "C" fn departed<D: CommandTrace>(
    _: *mut c_void,
    interp: *mut sys::Tcl_Interp,
    _: *const c_char,
    _: *const c_char,
    _: c_int,
) {
    // SAFETY: Tcl passes an interpreter that is still in memory.
    unsafe {
        if stub!(tcl_InterpDeleted(interp)) == 0 {
            or_on_panic((), || D::run(&mut Interp::from_raw(interp)));
        }
    }
}

impl Interp {
    /// Runs `D` when the command is renamed or deleted. The trace is in C, so it fires at no other time, and
    /// `trace info` does not list it.
    pub fn on_departure<D: CommandTrace>(&mut self, command: &CStr) {
        self.trace_command::<D>(command, sys::TCL_TRACE_RENAME | sys::TCL_TRACE_DELETE);
    }

    /// Runs `D` when the command is deleted, as a new definition also does, but not when it is renamed.
    pub fn on_deletion<D: CommandTrace>(&mut self, command: &CStr) {
        self.trace_command::<D>(command, sys::TCL_TRACE_DELETE);
    }

    fn trace_command<D: CommandTrace>(&mut self, command: &CStr, events: c_int) {
        if self.find_command(command).is_null() {
            return;
        }
        let data = std::ptr::null_mut();
        // SAFETY: the interpreter and the name are alive, and the function needs no data.
        unsafe {
            stub!(tcl_TraceCommand(self.raw(), command.as_ptr(), events, Some(departed::<D>), data))
        };
    }

    pub fn provide_package(&mut self) -> Result<()> {
        let version: *const c_char = concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast();
        // SAFETY: both strings are static and end in a zero byte.
        check(unsafe {
            stub!(tcl_PkgProvideEx(self.raw(), c"rustlist".as_ptr(), version, std::ptr::null()))
        })
    }

    /// `Tcl_PkgPresentEx` runs no script and loads nothing.
    pub fn has_package(&mut self, name: &CStr) -> bool {
        let (any_version, no_data) = (std::ptr::null(), std::ptr::null_mut());
        // SAFETY: the interpreter and the name are alive, and Tcl only reads its table.
        self.preserving_state(|interp| unsafe {
            !stub!(tcl_PkgPresentEx(interp.raw(), name.as_ptr(), any_version, 0, no_data)).is_null()
        })
    }

    pub fn register<C: Command>(&mut self, name: &CStr, state: &Rc<C::State>) {
        let run = trampoline::<C, c_int>;
        let delete = release::<C::State>;
        // SAFETY: the client data has the type that both functions expect.
        unsafe {
            stub!(tcl_CreateObjCommand(
                self.raw(),
                name.as_ptr(),
                Some(run),
                client_data(state),
                Some(delete)
            ));
        }
    }
}

#[repr(C)]
#[derive(Clone, Copy)]
struct Keyword<T> {
    name: *const c_char,
    meaning: T,
}

/// Options or subcommands that may be abbreviated, laid out as Tcl wants them.
#[repr(C)]
pub struct Keywords<T, const N: usize> {
    table: [Keyword<T>; N],
    end: *const c_char,
    noun: &'static CStr,
}

// SAFETY: the pointers are to static strings, and nothing is ever changed.
unsafe impl<T: Sync, const N: usize> Sync for Keywords<T, N> {}

impl<T: Copy, const N: usize> Keywords<T, N> {
    pub const fn new(noun: &'static CStr, words: [(&'static CStr, T); N]) -> Self {
        let (_, filler) = words[0];
        let mut table = [Keyword { name: std::ptr::null(), meaning: filler }; N];
        let mut index = 0;
        while index < N {
            let (name, meaning) = words[index];
            table[index] = Keyword { name: name.as_ptr(), meaning };
            index += 1;
        }
        Keywords { table, end: std::ptr::null(), noun }
    }

    /// Looks `word` up, with Tcl's usual errors. The word remembers the answer.
    #[inline(always)]
    pub fn find(&'static self, interp: &mut Interp, word: &Obj) -> Result<T> {
        let table = std::ptr::from_ref(self).cast();
        let step = size_of::<Keyword<T>>() as sys::Size;
        let mut index: c_int = 0;
        // Tcl 9 reads the width of the index from the flags.
        let flags = if cfg!(tcl9) { 2 * size_of::<c_int>() as c_int } else { 0 };
        // SAFETY: the table is static, and a null name ends it.
        check(unsafe {
            let noun = self.noun.as_ptr();
            let index = (&raw mut index).cast();
            stub!(tcl_GetIndexFromObjStruct(
                interp.raw(),
                word.raw(),
                table,
                step,
                noun,
                flags,
                index
            ))
        })?;
        Ok(self.table[index as usize].meaning)
    }
}

/// Defines the table of a command's options, each written as `c"-name" => meaning`, and a function for a word that
/// is one of them spelled out. Comparing with constants is quicker than asking Tcl for its remembered answer.
macro_rules! options {
    ($table:ident, $visibility:vis $spelled_out:ident, $kind:ty, { $($name:literal => $meaning:expr,)* }) => {
        static $table: $crate::tcl::Keywords<$kind, { [$($name),*].len() }> =
            $crate::tcl::Keywords::new(c"option", [$(($name, $meaning)),*]);

        #[inline(always)]
        $visibility fn $spelled_out(word: &$crate::tcl::Obj) -> Option<$kind> {
            let text = word.text();
            $(if text == const { $name.to_bytes() } { Some($meaning) } else)* { None }
        }
    };
}
pub(crate) use options;
