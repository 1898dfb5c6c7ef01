//! The handling of signals that this program was entered with, which is for the command to inherit.
//!
//! `Command` resets SIGPIPE, and has no safe way to set a handler or the mask of a child.

use nix::sys::signal::{SigHandler, SigSet, SigmaskHow, Signal, signal};
use std::io;
use std::os::unix::process::CommandExt;
use std::process::Command;

#[derive(Clone)]
pub struct EntryState {
    mask: SigSet,
    handlers: Vec<(Signal, SigHandler)>,
}

impl EntryState {
    /// Notes the state, and leaves these signals blocked. Those that have a name are set to their defaults.
    pub fn take(signals: SigSet) -> io::Result<EntryState> {
        let mask = signals.thread_swap_mask(SigmaskHow::SIG_BLOCK)?;
        let mut handlers = Vec::new();
        for kind in &signals {
            // SAFETY: the default runs no code of ours.
            handlers.push((kind, unsafe { signal(kind, SigHandler::SigDfl) }?));
        }
        Ok(EntryState { mask, handlers })
    }

    pub fn ignores(&self, kind: Signal) -> bool {
        self.handlers.iter().any(|it| it.0 == kind && matches!(it.1, SigHandler::SigIgn))
    }

    pub fn pass_to(self, command: &mut Command) {
        let restore = move || {
            for &(kind, handler) in &self.handlers {
                // SAFETY: it is what the process had.
                unsafe { signal(kind, handler) }?;
            }
            Ok(self.mask.thread_set_mask()?)
        };
        // SAFETY: the two calls are safe after a fork, and nothing is allocated.
        unsafe { command.pre_exec(restore) };
    }
}
