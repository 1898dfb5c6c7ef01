//! What the commands of forms keep in one interpreter, and how they are registered.

use super::builtins::Builtins;
use super::guard_commands::GuardCommands;
use super::loans::Loans;
use crate::compare;
use crate::operations::{State, find_text};
use crate::tcl::{Command, Interp, Obj, Result, Tail, TailCommand};
use std::ffi::CStr;
use std::marker::PhantomData;
use std::rc::Rc;

/// What those commands keep in one interpreter.
pub struct RewriteState {
    pub state: Rc<State>,
    pub builtins: Builtins,
    pub guards: GuardCommands,
    pub loans: Loans,
}

impl RewriteState {
    pub fn new(state: &Rc<State>) -> RewriteState {
        RewriteState {
            state: state.clone(),
            builtins: Builtins::default(),
            guards: GuardCommands::default(),
            loans: Loans::new(&state.cache),
        }
    }

    /// What `$value in $list` gives. The `words` of the math function begin with its name and those two.
    #[inline(always)]
    pub fn contains(&self, interp: &mut Interp, words: &[Obj]) -> Result<bool> {
        if self.state.is_comparing.get() {
            compare::membership(&self.state, interp, words)
        } else {
            find_text::contains(&self.state, interp, &words[2], &words[1])
        }
    }
}

/// A command that a form calls. It is in `::tcl`, which a program that clears out an interpreter has to leave.
pub struct SiteCommand {
    pub name: &'static CStr,
    pub register: fn(&mut Interp, &CStr, &Rc<RewriteState>),
}

impl SiteCommand {
    pub const fn of<C: Command<State = RewriteState>>(name: &'static CStr) -> SiteCommand {
        SiteCommand { name, register: Interp::register::<Charged<C>> }
    }

    /// One that tells the report by itself what its call costs.
    pub const fn uncharged<C: Command<State = RewriteState>>(name: &'static CStr) -> SiteCommand {
        SiteCommand { name, register: Interp::register::<C> }
    }

    /// One that may have Tcl run the program's own command in its place.
    pub const fn with_tail<C: TailCommand<State = RewriteState>>(
        name: &'static CStr,
    ) -> SiteCommand {
        SiteCommand { name, register: Interp::register_with_tail::<Charged<C>> }
    }
}

/// Under `-compare`, counts each call of `C` against the gain.
struct Charged<C>(PhantomData<C>);

impl<C: Command<State = RewriteState>> Command for Charged<C> {
    type State = RewriteState;

    #[inline(always)]
    fn run(rewriting: &Rc<RewriteState>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        if rewriting.state.is_comparing.get() {
            compare::note_call(interp);
        }
        C::run(rewriting, interp, words)
    }
}

impl<C: TailCommand<State = RewriteState>> TailCommand for Charged<C> {
    type State = RewriteState;

    #[inline(always)]
    fn run(rewriting: &Rc<RewriteState>, interp: &mut Interp, words: &[Obj]) -> Result<Tail> {
        if rewriting.state.is_comparing.get() {
            compare::note_call(interp);
        }
        C::run(rewriting, interp, words)
    }
}

pub const ANNOUNCE_GUARD: SiteCommand =
    SiteCommand::uncharged::<AnnounceGuard>(c"::tcl::rustlistGuard");

/// `::tcl::rustlistGuard`, which an edit's guard calls if it was made under `-compare`. It is always true.
struct AnnounceGuard;

impl Command for AnnounceGuard {
    type State = RewriteState;

    fn run(rewriting: &Rc<RewriteState>, interp: &mut Interp, _: &[Obj]) -> Result<()> {
        if rewriting.state.is_comparing.get() {
            compare::note_guard(interp);
        }
        interp.set_integer_result(1);
        Ok(())
    }
}
