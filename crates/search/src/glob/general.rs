//! Choosing between the interpreter and the parallel form, for a glob that its pieces do not decide.

use super::Outline;
use super::interpreter::Pattern;
use super::parallel::Parallel;
use crate::values::Unicode;
use std::cell::{Cell, OnceCell};
use std::marker::PhantomData;

/// Building the parallel form costs about as much as interpreting the pattern for this many texts.
const TEXTS_PER_BUILD: usize = 64;

/// Interprets a pattern, and then, once that has paid for it, runs its parallel form.
#[derive(Default)]
pub struct General {
    interpreted: Cell<usize>,
    parallel: OnceCell<Option<Box<Parallel>>>,
}

impl General {
    /// False if the text's last few characters rule it out. Most texts can be rejected there.
    #[inline(always)]
    pub fn ends_may_fit(&self, text: &[u8]) -> bool {
        match self.parallel.get() {
            Some(Some(parallel)) => parallel.tail_may_fit(text),
            _ => true,
        }
    }

    #[inline(never)]
    pub fn matches<U: Unicode>(&self, outline: &Outline, text: &[u8]) -> bool {
        match self.parallel.get().and_then(|parallel| parallel.as_ref()?.matches(text)) {
            Some(found) => found,
            None if outline.nocase => self.interpret::<U, true>(outline, text),
            None => self.interpret::<U, false>(outline, text),
        }
    }

    #[inline(always)]
    fn interpret<U: Unicode, const NOCASE: bool>(&self, outline: &Outline, text: &[u8]) -> bool {
        let pattern = Pattern::<U, NOCASE> { bytes: outline.pattern, unicode: PhantomData };
        if outline.forks {
            return pattern.match_all_paths(text);
        }
        // With no `*` to search from, the interpreter stops at the first mismatch, which nothing beats.
        if self.interpreted.replace(self.interpreted.get() + 1) == TEXTS_PER_BUILD
            && outline.searches()
        {
            self.parallel.get_or_init(|| Parallel::new(&pattern));
        }
        pattern.match_greedily(text)
    }
}
