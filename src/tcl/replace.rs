//! Putting our code behind a built-in command, in place.
//!
//! `Tcl_SetCommandInfoFromToken` changes only the function. The command keeps its identity and its data, so
//! compiled scripts, imports and traces all follow. C code may copy our function and call it with any data,
//! in any interpreter and at any time, as tbcload does with `proc`. So ours finds its state through the
//! interpreter, and runs the built-in if there is none.

use super::builtin::{Function, Original, Pristine, is_callable};
use super::command::{guarded, or_on_panic, state_in};
use super::namespace::full_name;
use super::route::{CommandProc, Route, Sequel};
use super::shortcut::Shortcut;
use super::sys::{self, stub};
use super::{Interp, Obj, OwnedObj, Result};
use rustlist_script::names;
use std::cell::RefCell;
use std::ffi::{CStr, c_int, c_void};
use std::mem::transmute;
use std::ptr::null_mut;
use std::rc::Rc;

/// Code of ours that runs in the place of a built-in. [`replacement!`] makes one.
pub trait StandIn: 'static {
    type State: 'static;
    const BUILTIN: &'static CStr;
    /// For a built-in that runs the program's scripts: the calls that `run` is to get.
    const FILTER: Option<fn(&[Obj]) -> bool>;
    /// It gets every call of up to so many words, which spares those the filter.
    const MOST_UNFILTERED: isize;
    /// It is asked before each call that the filter has left to the built-in.
    const ONLOOKER: Option<Onlooker<Self::State>>;

    fn pristine() -> &'static Pristine;
    fn shortcut() -> &'static Shortcut;

    fn run(
        state: &Rc<Self::State>,
        interp: &mut Interp,
        original: &Original,
        words: &[Obj],
    ) -> Result<()>;
}

/// Says what is to be done after a call of the built-in, if anything.
pub type Onlooker<State> = fn(&State, &Interp) -> Option<Sequel>;

/// The [`Replacement`] of a built-in by a function that takes the arguments of [`StandIn::run`].
macro_rules! replacement {
    ($state:ty, $builtin:expr, $run:path) => {
        $crate::tcl::replacement!($state, $builtin, $run, None)
    };
    ($state:ty, $builtin:expr, $run:path, $filter:expr) => {
        $crate::tcl::replacement!($state, $builtin, $run, $filter, 0, None)
    };
    ($state:ty, $builtin:expr, $run:path, $filter:expr, $most_unfiltered:expr, $onlooker:expr) => {{
        // Each built-in needs a function of its own, since Tcl's data cannot tell them apart.
        struct Marker;
        impl $crate::tcl::StandIn for Marker {
            type State = $state;
            const BUILTIN: &'static std::ffi::CStr = $builtin;
            const FILTER: Option<fn(&[$crate::tcl::Obj]) -> bool> = $filter;
            const MOST_UNFILTERED: isize = $most_unfiltered;
            const ONLOOKER: Option<$crate::tcl::Onlooker<$state>> = $onlooker;

            fn pristine() -> &'static $crate::tcl::Pristine {
                static BUILTIN: $crate::tcl::Pristine =
                    $crate::tcl::Pristine::new($builtin.to_bytes());
                &BUILTIN
            }

            #[inline(always)]
            fn shortcut() -> &'static $crate::tcl::Shortcut {
                static SHORTCUT: $crate::tcl::Shortcut = $crate::tcl::Shortcut::unused();
                &SHORTCUT
            }

            #[inline(always)]
            fn run(
                state: &std::rc::Rc<$state>,
                interp: &mut $crate::tcl::Interp,
                original: &$crate::tcl::Original,
                words: &[$crate::tcl::Obj],
            ) -> $crate::tcl::Result<()> {
                $run(state, interp, original, words)
            }
        }
        $crate::tcl::Replacement::of::<Marker>()
    }};
}
pub(crate) use replacement;

/// A stand-in's state in one interpreter, and what it calls; `None` while it is not in force.
struct InForce<C: StandIn> {
    interp: *mut sys::Tcl_Interp,
    active: RefCell<Option<Rc<Active<C::State>>>>,
}

struct Active<State> {
    state: Rc<State>,
    original: Original,
}

impl<C: StandIn> InForce<C> {
    fn set(&self, active: Option<Rc<Active<C::State>>>) {
        C::shortcut().set(self.interp, active.as_ref().map(|active| Rc::as_ptr(active).cast()));
        self.active.replace(active);
    }

    #[inline(always)]
    fn active_in(interp: &Interp) -> Option<Rc<Active<C::State>>> {
        let Some(active) = C::shortcut().get(interp.raw()) else {
            return InForce::<C>::find_active(interp);
        };
        // SAFETY: only `set` gives this shortcut an address, and takes it back before it lets go of its `Rc`.
        Some(unsafe { state_in(active.cast_mut()) })
    }

    #[inline(never)]
    fn find_active(interp: &Interp) -> Option<Rc<Active<C::State>>> {
        interp.attached::<InForce<C>>()?.active.borrow().clone()
    }
}

impl<C: StandIn> Drop for InForce<C> {
    fn drop(&mut self) {
        self.set(None);
    }
}

fn set_in_force<C: StandIn>(interp: &Interp, active: Option<Active<C::State>>) {
    let new = || Rc::new(InForce::<C> { interp: interp.raw(), active: RefCell::default() });
    interp.attach(new).set(active.map(Rc::new));
}

#[inline(never)]
unsafe extern "C" fn entry<C: StandIn, Count: TryInto<isize>>(
    _: *mut c_void,
    interp: *mut sys::Tcl_Interp,
    count: Count,
    words: *const *mut sys::Tcl_Obj,
) -> c_int {
    let count = count.try_into().unwrap_or(0) as usize;
    // SAFETY: a command's caller passes a live interpreter.
    let mut interp = unsafe { Interp::from_raw(interp) };
    // SAFETY: and that many live words.
    let words = unsafe { Obj::slice(words, count) };
    guarded(&mut interp, |interp| {
        let outcome = match InForce::<C>::active_in(interp) {
            Some(active) => C::run(&active.state, interp, &active.original, words),
            None => C::pristine().original().call(interp, words),
        };
        interp.code(outcome)
    })
}

/// A script may end its thread, or call C++ that throws. Either unwinds the stack, and aborts at a frame
/// that catches panics. This frame catches nothing, since it only calls functions that cannot panic.
unsafe extern "C" fn filtering_entry<C: StandIn, Count: TryInto<isize> + Copy>(
    _: *mut c_void,
    interp: *mut sys::Tcl_Interp,
    count: Count,
    words: *const *mut sys::Tcl_Obj,
) -> c_int {
    // SAFETY: the arguments are passed on as Tcl gave them, and the function gets its own data.
    unsafe {
        if count.try_into().is_ok_and(|count| count <= C::MOST_UNFILTERED) {
            return entry::<C, Count>(null_mut(), interp, count, words);
        }
        let route = route::<C, Count>(interp, count, words);
        (route.function)(route.data, interp, count, words)
    }
}

#[inline(never)]
unsafe extern "C" fn route<C: StandIn, Count: TryInto<isize> + Copy>(
    interp: *mut sys::Tcl_Interp,
    count: Count,
    words: *const *mut sys::Tcl_Obj,
) -> Route<Count> {
    // SAFETY: a command's caller passes that many live words.
    let words = unsafe { Obj::slice(words, count.try_into().unwrap_or(0) as usize) };
    let past_us = or_on_panic(None, || {
        let is_ours = C::FILTER.is_none_or(|is_ours| is_ours(words));
        let builtin = (!is_ours).then(|| &C::pristine().original().function);
        builtin.filter(|builtin| builtin.size_of_count() == size_of::<Count>())
    });
    let Some(builtin) = past_us else {
        return Route { function: entry::<C, Count>, data: null_mut() };
    };
    // SAFETY: the function takes a count of this size.
    let function = unsafe { transmute::<usize, CommandProc<Count>>(builtin.address()) };
    let builtin = Route { function, data: builtin.data() };
    // SAFETY: a command's caller passes a live interpreter.
    let interp = unsafe { Interp::from_raw(interp) };
    let sequel =
        or_on_panic(None, || C::ONLOOKER?(&InForce::<C>::active_in(&interp)?.state, &interp));
    match sequel {
        Some(sequel) => builtin.followed_by(sequel),
        None => builtin,
    }
}

/// `function`, with `C` in the place of its code.
fn running<C: StandIn>(mut function: Function) -> Function {
    #[cfg(tcl9)]
    if function.takes_wide_count() {
        function.0.objProc2 = Some(entry_for::<C, sys::Size>());
        return function;
    }
    function.0.objProc = Some(entry_for::<C, c_int>());
    function
}

fn entry_for<C: StandIn, Count: TryInto<isize> + Copy>() -> CommandProc<Count> {
    if C::FILTER.is_some() { filtering_entry::<C, Count> } else { entry::<C, Count> }
}

/// A function that we have put behind a command.
#[derive(Clone)]
struct Placed {
    builtin: &'static CStr,
    ours: Function,
    original: Function,
    /// The command's full name when we last saw it.
    name: OwnedObj,
    is_taken_away: bool,
}

#[derive(Default)]
struct AllPlaced(RefCell<Vec<Placed>>);

impl Interp {
    fn placed(&self, is_wanted: impl Fn(&Placed) -> bool) -> Option<Placed> {
        self.attached::<AllPlaced>()?.0.borrow().iter().find(|placed| is_wanted(placed)).cloned()
    }

    /// Whether `function` is the built-in of this name, or what we have put in its place.
    #[inline]
    pub fn is_builtin(&self, function: Function, name: &[u8]) -> bool {
        let placed = self.placed(|placed| placed.ours == function);
        placed.map_or(function, |placed| placed.original).is_builtin(name)
    }
}

/// The command is not the built-in, or no longer ours, and has been left as it is.
pub struct Foreign;

/// The full name of a command that a [`Replacement`] can stand in for.
pub struct FoundCommand(OwnedObj);

/// A built-in command that we may stand in for.
pub struct Replacement<State> {
    builtin: &'static CStr,
    /// Whether another extension's function in the built-in's place will do as well.
    accepts_wrapper: bool,
    running: fn(Function) -> Function,
    set_in_force: fn(&Interp, Option<Active<State>>),
}

impl<State> Replacement<State> {
    pub const fn of<C: StandIn<State = State>>() -> Replacement<State> {
        assert!(is_callable(C::BUILTIN.to_bytes()));
        Replacement {
            builtin: C::BUILTIN,
            accepts_wrapper: false,
            running: running::<C>,
            set_in_force: set_in_force::<C>,
        }
    }

    /// For a stand-in that only edits the result, and is never uninstalled.
    pub const fn accepting_wrapper(self) -> Replacement<State> {
        Replacement { accepts_wrapper: true, ..self }
    }

    pub fn builtin(&self) -> &'static [u8] {
        self.builtin.to_bytes()
    }

    fn placed(&self, interp: &Interp) -> Option<Placed> {
        interp.placed(|placed| placed.builtin == self.builtin)
    }

    fn still_placed(&self, interp: &Interp) -> Option<Placed> {
        self.placed(interp).filter(|placed| !placed.is_taken_away)
    }

    fn record(&self, interp: &Interp, placed: Placed) {
        let all = interp.attach(Rc::<AllPlaced>::default);
        all.0.borrow_mut().retain(|other| other.builtin != self.builtin);
        all.0.borrow_mut().push(placed);
    }

    fn usual_name(&self) -> OwnedObj {
        OwnedObj::string(names::global(self.builtin()))
    }

    /// Tells the built-in, and what we have put in its place, from other functions.
    fn recogniser(&self, interp: &Interp) -> impl Fn(&Function) -> bool + use<State> {
        let builtin = self.builtin();
        let placed = self.placed(interp);
        move |function| {
            function.is_builtin(builtin) || placed.as_ref().is_some_and(|it| it.ours == *function)
        }
    }

    /// The built-in, if it goes by `name`, or else by its own name. This changes nothing.
    pub fn find(&self, interp: &Interp, name: Option<&Obj>) -> Option<FoundCommand> {
        let token = interp.find_command(name.unwrap_or(&self.usual_name()).c_text());
        // SAFETY: the command has just been found.
        unsafe {
            let is_accepted = self.accepts(interp, &Function::of(token)?);
            is_accepted.then(|| FoundCommand(full_name(interp, token)))
        }
    }

    fn accepts(&self, interp: &Interp, function: &Function) -> bool {
        // A procedure or an alias has data to delete, and a built-in with a new function has none.
        let is_wrapper = self.accepts_wrapper && function.0.deleteProc.is_none();
        is_wrapper || self.recogniser(interp)(function)
    }

    /// The built-in, under whatever name the program has given it.
    pub fn find_anywhere(&self, interp: &mut Interp) -> Option<FoundCommand> {
        self.find(interp, None)
            .or_else(|| interp.find_name(self.recogniser(interp)).map(FoundCommand))
    }

    /// The built-in, or the command where we have put our function before, which another may have wrapped since.
    pub fn find_again(&self, interp: &mut Interp) -> Option<FoundCommand> {
        self.still_placed(interp)
            .map(|placed| FoundCommand(placed.name))
            .or_else(|| self.find_anywhere(interp))
    }

    /// Has the built-in run our code. It fails, with no change, only in a Tcl that keeps a command's
    /// function in a place that we do not know.
    pub fn install(
        &self,
        state: &Rc<State>,
        interp: &Interp,
        FoundCommand(name): FoundCommand,
    ) -> std::result::Result<(), Foreign> {
        let now = interp.global_function(name.c_text());
        let placed = match self.still_placed(interp) {
            Some(placed) if !now.is_some_and(|now| now.is_builtin(self.builtin())) => {
                Placed { name, ..placed }
            }
            _ => {
                // A script may have run since the command was found.
                let original = now.filter(|now| self.accepts(interp, now)).ok_or(Foreign)?;
                let ours = (self.running)(original);
                // SAFETY: our function ignores the data, and the original has its own.
                unsafe {
                    if !set_function(interp, &name, ours) {
                        set_function(interp, &name, original);
                        return Err(Foreign);
                    }
                }
                Placed { builtin: self.builtin, ours, original, name, is_taken_away: false }
            }
        };
        // SAFETY: `accepts` has found it to be the built-in, or a wrapper with no data to delete.
        let original = unsafe {
            if placed.original.is_builtin(self.builtin()) {
                Original::new(self.builtin, placed.original)
            } else {
                Original::of_wrapper(placed.original)
            }
        };
        (self.set_in_force)(interp, Some(Active { state: state.clone(), original }));
        self.record(interp, placed);
        Ok(())
    }

    /// Whether the command that we stood in for, or else that of the built-in's name, is as we left it.
    pub fn is_undisturbed(&self, interp: &Interp) -> bool {
        self.find(interp, self.placed(interp).map(|placed| placed.name).as_deref()).is_some()
    }

    /// Has the command do what the built-in does. If it has been moved or wrapped, our function
    /// stays, and only calls the built-in.
    pub fn uninstall(&self, interp: &Interp) {
        let Some(placed) = self.still_placed(interp) else { return };
        (self.set_in_force)(interp, None);
        if let Some(now) =
            interp.global_function(placed.name.c_text()).filter(|now| *now == placed.ours)
        {
            // SAFETY: the command has kept the data that it had beside this code.
            unsafe { set_function(interp, &placed.name, now.with_code_of(&placed.original)) };
            self.record(interp, Placed { is_taken_away: true, ..placed });
        }
    }
}

impl FoundCommand {
    pub fn name(&self) -> &Obj {
        &self.0
    }
}

/// Returns whether the command of this name now runs `function`.
///
/// # Safety
/// The function's code can take its data.
unsafe fn set_function(interp: &Interp, name: &Obj, function: Function) -> bool {
    let token = interp.find_command(name.c_text());
    // SAFETY: the caller's promise, and the command has just been found.
    unsafe {
        stub!(tcl_SetCommandInfoFromToken(token, &function.0));
        Function::of(token) == Some(function)
    }
}
