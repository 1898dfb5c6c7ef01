//! The built-in commands as a new interpreter has them, whatever a program has done to its own.
//!
//! We call the C function itself. No look-up, trace, alias or `unknown` is involved, so a program may have
//! renamed or removed the command.

use super::private::{HeldSignals, PrivateInterp};
use super::sys::{self, stub};
use super::{Interp, Obj, OwnedObj, Result, dialect, process};
use std::ffi::{CStr, c_int, c_void};
use std::mem::MaybeUninit;
use std::ptr::null_mut;
use std::sync::OnceLock;

/// The built-ins that we call for ourselves, if this Tcl has them.
#[rustfmt::skip]
const CALLED: &[&CStr] = &[
    c"if", c"lappend", c"lindex", c"lsearch", c"lset", c"namespace", c"package", c"trace",
    c"tcl::info::args", c"tcl::info::body", c"tcl::info::cmdcount", c"tcl::info::commands", c"tcl::info::constant",
    c"tcl::info::level", c"tcl::info::locals", c"tcl::info::script", c"tcl::namespace::children",
];

/// Those that we call only when we stand in for them.
#[rustfmt::skip]
const REPLACED: &[&CStr] = &[
    c"interp", c"load", c"lsort", c"open", c"proc",
    c"oo::define::method", c"oo::define::constructor", c"oo::define::destructor", c"oo::objdefine::method",
    c"oo::InfoClass::definition", c"oo::InfoClass::constructor", c"oo::InfoClass::destructor",
    c"oo::InfoObject::definition",
];

/// Those that we only recognise.
#[rustfmt::skip]
const RECOGNISED: &[&CStr] = &[
    c"catch", c"dict", c"eval", c"expr", c"for", c"foreach", c"incr", c"lassign", c"llength", c"lmap",
    c"set", c"source", c"switch", c"time", c"try", c"uplevel", c"while",
    c"oo::class", c"oo::define", c"oo::objdefine",
];

/// Whether an [`Original`] may be made of this built-in. Iterators do not work in a constant.
pub(super) const fn is_callable(name: &[u8]) -> bool {
    const fn are_equal(one: &[u8], other: &[u8]) -> bool {
        match (one, other) {
            ([first, rest @ ..], [other_first, other_rest @ ..]) => {
                *first == *other_first && are_equal(rest, other_rest)
            }
            _ => one.is_empty() && other.is_empty(),
        }
    }
    const fn is_among(name: &[u8], names: &[&CStr]) -> bool {
        let [first, rest @ ..] = names else { return false };
        are_equal(name, first.to_bytes()) || is_among(name, rest)
    }
    is_among(name, CALLED) || is_among(name, REPLACED)
}

struct Known {
    name: &'static [u8],
    address: usize,
    original: Original,
}

// SAFETY: only a function whose data points to nothing is called from here, and code is for every thread.
unsafe impl Send for Known {}
// SAFETY: nothing is changed once it is made, and no data is followed.
unsafe impl Sync for Known {}

static BUILTINS: OnceLock<Vec<Known>> = OnceLock::new();

/// There are none until they have been learnt.
#[inline]
fn builtins() -> &'static [Known] {
    BUILTINS.get().map_or(&[], Vec::as_slice)
}

fn builtins_of(fresh: &Interp) -> Vec<Known> {
    let describe = |name: &&'static CStr| {
        let function = fresh.global_function(name)?;
        // SAFETY: `Pristine` lends only one that may be called, and has no data.
        let original = unsafe { Original::new(name, function) };
        Some(Known { name: name.to_bytes(), address: function.address(), original })
    };
    CALLED.iter().chain(REPLACED).chain(RECOGNISED).filter_map(describe).collect()
}

fn is_in_this_tcl(called: &CStr) -> bool {
    match called.to_bytes() {
        b"tcl::info::constant" => dialect::HAS_CONSTANTS,
        b"tcl::namespace::children" => !dialect::is_8_5(),
        _ => true,
    }
}

/// Learns the built-ins from a private interpreter, unless they are known. Fails if a signal is pending.
pub(super) fn try_to_learn() -> bool {
    if BUILTINS.get().is_none()
        && let Some(held) = HeldSignals::new()
    {
        BUILTINS.get_or_init(|| {
            let mut fresh = PrivateInterp::new(&held);
            // SAFETY: its commands are only looked up.
            builtins_of(unsafe { fresh.interp() })
        });
    }
    BUILTINS.get().is_some()
}

fn builtin_named(name: &[u8]) -> &'static Known {
    let builtin = builtins().iter().find(|it| it.name == name).expect("this Tcl has the command");
    assert!(!builtin.original.function.has_data(), "its data has died with its interpreter");
    builtin
}

/// A built-in that we call for ourselves. No script runs, whatever a program has done to its commands.
pub struct Pristine {
    name: &'static [u8],
    found: OnceLock<&'static Known>,
}

impl Pristine {
    pub const fn new(name: &'static [u8]) -> Pristine {
        assert!(is_callable(name), "this built-in is not listed as one that may be called");
        Pristine { name, found: OnceLock::new() }
    }

    /// Returns its result, and leaves the interpreter's result and error state as they were.
    pub fn ask(&self, interp: &mut Interp, arguments: &[&Obj]) -> Option<OwnedObj> {
        let arguments = arguments.iter().map(|argument| argument.retained());
        let words: Vec<_> = [OwnedObj::empty()].into_iter().chain(arguments).collect();
        interp.preserving_state(|interp| self.call(interp, OwnedObj::as_objs(&words)).ok())
    }

    /// Returns its result, which also becomes the interpreter's. The first word is only for messages.
    #[inline]
    pub fn call(&self, interp: &mut Interp, words: &[Obj]) -> Result<OwnedObj> {
        self.original().call(interp, words)?;
        Ok(interp.result())
    }

    #[inline]
    pub fn original(&self) -> &'static Original {
        &self.found.get_or_init(|| builtin_named(self.name)).original
    }
}

/// A built-in that can be called. It is only ever lent, for as long as its data is sure to last.
pub struct Original {
    pub(super) function: Function,
    /// Whether it may edit a word that seems unshared. Another extension's wrapper may, and so may the command
    /// to which `interp invokehidden` gives its words. The other built-ins that we call edit none.
    may_edit_words: bool,
}

impl Original {
    /// # Safety
    /// Whenever it is lent out, `function` is what that built-in runs, and its data is alive.
    pub(super) unsafe fn new(name: &CStr, function: Function) -> Original {
        Original { function, may_edit_words: name == c"interp" }
    }

    /// # Safety
    /// Whenever it is lent out, the code and the data of `function` are alive.
    pub(super) unsafe fn of_wrapper(function: Function) -> Original {
        Original { function, may_edit_words: true }
    }

    /// Calls it with no trace and no look-up.
    #[inline]
    pub fn call(&self, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let mut shared: Vec<OwnedObj> = Vec::new();
        if self.may_edit_words {
            shared.try_reserve_exact(words.len()).map_err(|_| interp.out_of_memory())?;
            shared.extend(words.iter().map(Obj::retained));
        }
        // SAFETY: its lender vouches for the data. It edits no word, or else each is shared and so is not edited.
        unsafe { self.function.call(interp, words) }
    }
}

/// What runs when a command is called. It serves to tell commands apart, and may outlast its own.
#[derive(Clone, Copy)]
pub struct Function(pub(super) sys::Tcl_CmdInfo);

impl PartialEq for Function {
    #[inline]
    fn eq(&self, other: &Function) -> bool {
        self.address() == other.address()
    }
}

impl Function {
    /// # Safety
    /// `token` is null or a live command.
    pub(super) unsafe fn of(token: sys::Tcl_Command) -> Option<Function> {
        let mut info = MaybeUninit::zeroed();
        // SAFETY: the token is as promised, and all zeros are a valid description.
        unsafe {
            (stub!(tcl_GetCommandInfoFromToken(token, info.as_mut_ptr())) != 0)
                .then(|| Function(info.assume_init()))
        }
    }

    /// Whether it takes its count of words as a `Tcl_Size`, as the built-ins of Tcl 9.1 do. Its
    /// other entry is then a wrapper that all such commands share.
    #[cfg(tcl9)]
    pub(super) fn takes_wide_count(&self) -> bool {
        self.0.isNativeObjectProc == 2
    }

    /// That of the count of words which its code takes.
    pub(super) fn size_of_count(&self) -> usize {
        #[cfg(tcl9)]
        if self.takes_wide_count() {
            return size_of::<sys::Size>();
        }
        size_of::<c_int>()
    }

    pub(super) fn address(&self) -> usize {
        #[cfg(tcl9)]
        if self.takes_wide_count() {
            return self.0.objProc2.map_or(0, |function| function as usize);
        }
        self.0.objProc.map_or(0, |function| function as usize)
    }

    /// What the function at [`Function::address`] is to be given.
    pub(super) fn data(&self) -> *mut c_void {
        #[cfg(tcl9)]
        if self.takes_wide_count() {
            return self.0.objClientData2;
        }
        self.0.objClientData
    }

    /// Whether that data points to something. Most built-ins have none, or only a flag.
    #[inline(always)]
    fn has_data(&self) -> bool {
        self.data().addr() > usize::from(u8::MAX)
    }

    /// This command's description, with the function of `other`.
    pub(super) fn with_code_of(mut self, other: &Function) -> Function {
        #[cfg(tcl9)]
        if self.takes_wide_count() {
            self.0.objProc2 = other.0.objProc2;
            return self;
        }
        self.0.objProc = other.0.objProc;
        self
    }

    /// Whether this is the built-in of that name, which is in one of the lists above.
    #[inline]
    pub fn is_builtin(&self, name: &[u8]) -> bool {
        let address = self.address();
        builtins().iter().any(|builtin| builtin.address == address && builtin.name == name)
    }

    /// Whether this Tcl has such a built-in.
    pub fn exists(name: &[u8]) -> bool {
        builtins().iter().any(|builtin| builtin.name == name)
    }

    /// Calls it with no trace and no look-up.
    ///
    /// # Safety
    /// Its code and its data last as long as the call. Nothing is borrowed from a word that it may edit.
    #[inline]
    pub(super) unsafe fn call(&self, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        assert!(!words.is_empty(), "a command reads its own name");
        let first = words.as_ptr().cast();
        #[cfg(tcl9)]
        if let Some(run) = self.0.objProc2.filter(|_| self.takes_wide_count()) {
            // SAFETY: the function gets its own data, and live words.
            let code =
                unsafe { run(self.0.objClientData2, interp.raw(), sys::size(words.len()), first) };
            return interp.pass_on(code);
        }
        let run = self.0.objProc.expect("a built-in has a function");
        let count = c_int::try_from(words.len()).expect("the words came from such a call");
        // SAFETY: the function gets its own data, and live words.
        let code = unsafe { run(self.0.objClientData, interp.raw(), count, first) };
        interp.pass_on(code)
    }
}

impl Interp {
    /// Has the built-ins known from now on. A pending signal is handled first, as if it had come before
    /// the running command, which then fails if its handler does.
    pub fn learn_builtins(&mut self) -> Result<()> {
        while !try_to_learn() {
            // SAFETY: the interpreter is alive.
            let code = unsafe { stub!(tcl_AsyncInvoke(self.raw(), sys::TCL_OK)) };
            self.pass_on(code)?;
            self.reset_result();
        }
        Ok(())
    }

    /// Learns them from this interpreter, in which no script has run. A private one would change the names
    /// of the program's objects, which TclOO numbers for the whole thread.
    ///
    /// The program's C code may have replaced some, so only functions in Tcl's own library are taken.
    /// Without one that we have to call, nothing is learnt.
    pub(super) fn learn_own_builtins(&self) {
        if BUILTINS.get().is_some() {
            return;
        }
        let mut builtins = builtins_of(self);
        let tcl = process::addresses_of_tcl();
        builtins.retain(|it| tcl.contains(&it.address) && !self.is_made_by_script(it));
        let is_there = |name: &CStr| builtins.iter().any(|builtin| builtin.name == name.to_bytes());
        if CALLED.iter().all(|name| is_there(name) || !is_in_this_tcl(name)) {
            BUILTINS.get_or_init(|| builtins);
        }
    }

    /// A procedure, an alias and an import have data to delete. Of the built-ins only ensembles and objects do.
    fn is_made_by_script(&self, candidate: &Known) -> bool {
        let token = self.find_command(OwnedObj::string(candidate.name).c_text());
        // SAFETY: the command has just been found.
        let is_ensemble = unsafe { stub!(tcl_IsEnsemble(token)) } != 0;
        candidate.original.function.0.deleteProc.is_some()
            && !is_ensemble
            && candidate.name != b"oo::class"
    }

    /// The command that `name` means in the current namespace, or null.
    pub(super) fn find_command(&self, name: &CStr) -> sys::Tcl_Command {
        // SAFETY: the interpreter and the name are alive.
        unsafe { stub!(tcl_FindCommand(self.raw(), name.as_ptr(), null_mut(), 0)) }
    }

    /// What the command with this full name runs.
    pub fn global_function(&self, name: &CStr) -> Option<Function> {
        // SAFETY: the command has just been found.
        unsafe { Function::of(self.find_command(name)) }
    }

    /// How many commands have been started. Any script that runs, such as a trace's, adds to it.
    /// This overwrites the interpreter's result.
    #[inline]
    pub fn command_count(&mut self) -> i64 {
        static COUNT: Pristine = Pristine::new(b"tcl::info::cmdcount");
        let word = self.result();
        let count = COUNT.call(self, std::slice::from_ref(&word)).ok();
        count.and_then(|count| self.integer(&count).ok()).expect("it always gives a number")
    }

    /// What `name` runs in the current namespace.
    #[inline]
    pub fn function(&mut self, name: &Obj) -> Option<Function> {
        // SAFETY: both are alive.
        let token = unsafe { stub!(tcl_GetCommandFromObj(self.raw(), name.raw())) };
        // SAFETY: the command has just been found.
        unsafe { Function::of(token) }
    }
}
