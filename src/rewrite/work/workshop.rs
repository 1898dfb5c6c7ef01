//! The commands that forms call, and what they keep.

use super::builtins::Builtins;
use super::guard_commands::GuardCommands;
use super::loans::Loans;
use crate::compare;
use crate::operations::{State, find_text};
use crate::tcl::{Command, Function, Interp, Obj, Result};
use std::ffi::CStr;
use std::rc::Rc;

/// What those commands keep in one interpreter.
pub struct Workshop {
    pub state: Rc<State>,
    pub builtins: Builtins,
    pub guards: GuardCommands,
    pub loans: Loans,
}

impl Workshop {
    pub fn new(state: &Rc<State>) -> Workshop {
        Workshop {
            state: state.clone(),
            builtins: Builtins::default(),
            guards: GuardCommands::default(),
            loans: Loans::new(&state.cache),
        }
    }

    /// What `name` runs, if that is the built-in of that name, and nothing would notice that Tcl did not call it.
    #[inline]
    pub fn plain_builtin(&self, interp: &mut Interp, name: &Obj) -> Option<Function> {
        // Under -compare every lsearch has to be seen.
        let must_be_seen = self.state.is_comparing.get() && name.text().ends_with(b"lsearch");
        if must_be_seen { None } else { self.builtins.plain(interp, name) }
    }

    /// What `$value in $list` gives, for these two `operands`.
    #[inline(always)]
    pub fn contains(&self, interp: &mut Interp, operands: &[Obj; 2]) -> Result<bool> {
        if self.state.is_comparing.get() {
            compare::membership(&self.state, interp, operands)
        } else {
            let [value, list] = operands;
            find_text::contains(&self.state, interp, list, value)
        }
    }
}

/// A command that a form calls. It is in `::tcl`, which a program that clears out an interpreter has to leave.
pub struct SiteCommand {
    pub name: &'static CStr,
    pub register: fn(&mut Interp, &CStr, &Rc<Workshop>),
}

impl SiteCommand {
    pub const fn of<C: Command<State = Workshop>>(name: &'static CStr) -> SiteCommand {
        SiteCommand { name, register: Interp::register::<C> }
    }

    /// One that may have Tcl run the program's own command in its place.
    pub const fn handing_over<C: Command<State = Workshop>>(name: &'static CStr) -> SiteCommand {
        SiteCommand { name, register: Interp::register_non_recursive::<C> }
    }

    /// The same, for one that shares a `T` with others of its idiom.
    pub const fn keeping<T: Default + 'static, C: Command<State = Keeping<T>>>(
        name: &'static CStr,
    ) -> SiteCommand {
        let register = |interp: &mut Interp, name: &CStr, workshop: &Rc<Workshop>| {
            let new = || Rc::new(Keeping { workshop: workshop.clone(), own: T::default() });
            let state = interp.attach(new);
            interp.register_non_recursive::<C>(name, &state);
        };
        SiteCommand { name, register }
    }
}

/// The state of an idiom's commands, if they keep something of their own.
pub struct Keeping<T> {
    pub workshop: Rc<Workshop>,
    pub own: T,
}
