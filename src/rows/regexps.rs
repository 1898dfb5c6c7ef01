//! Preparing a `-regexp` pattern, and Tcl's engine as the core sees it.

use super::{Tcl, TclMatcher};
use crate::allocation::{OrFail, check_room};
use crate::tcl::{CharacterClass, Converter, Interp, Obj, OwnedObj, Regexp, Result, unicode};
use rustlist_search::characters::may_be_astral;
use rustlist_search::regexp::{
    self, Class, Classes, GlobEquivalence, GlobText, HostEngine, Path, Program, Programs,
};
use rustlist_search::{Glob, LONGEST_READ, is_worth_reading};
use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

/// Tcl handles groups by recursion, and overflows the stack some way past this depth.
const MAX_NESTING: usize = 12_000;
/// Tcl accepts every glob-like pattern of this length, so it need not be asked.
const SURELY_VALID_BYTES: usize = 256;
/// No pattern of this length brings Tcl down, though escaping may double it.
const HARMLESS_BYTES: usize = 96;
/// The most memory that we take for each byte of a long pattern. Tcl's own compiler takes more.
const ROOM_PER_BYTE: usize = 128;
/// In a list this short, elements are converted as the built-in does, so that the next call is quick.
const SHORT_LIST: usize = 64;

/// An interpreter's knowledge of regular expressions.
#[derive(Default)]
pub struct Regexps {
    programs: RefCell<Programs>,
    latest_long_glob: RefCell<Option<WrittenGlob>>,
    probes: [ClassProbe; Class::COUNT],
    nocase_probes: [ClassProbe; Class::COUNT],
    rust_runs: Cell<u64>,
    host_runs: Cell<u64>,
}

#[derive(Default)]
struct ClassProbe {
    pattern: OnceCell<CharacterClass>,
    ascii_members: OnceCell<u128>,
}

/// Tcl keeps the glob with its pattern, so writing it anew would cost a search more than the built-in's takes.
struct WrittenGlob {
    pattern: Vec<u8>,
    glob: GlobText,
    equivalence: GlobEquivalence,
}

enum Compiled {
    Glob {
        glob: GlobText,
        /// Whether it could count characters otherwise than the regular expression.
        may_differ: bool,
    },
    Program(Rc<Program>),
    /// Only Tcl has read it.
    Unread,
}

/// A pattern that Tcl accepts.
pub struct Prepared<'a> {
    regexps: &'a Regexps,
    regexp: Regexp<'a>,
    nocase: bool,
    compiled: Compiled,
}

fn is_too_deep(pattern: &[u8]) -> bool {
    regexp::nests_too_deep::<Tcl>(pattern, MAX_NESTING)
}

/// Tcl writes a pattern's glob into 200 bytes, or two more than the pattern if that is longer, and
/// forgets that escaping a `***=` literal can take more.
fn overruns_host(pattern: &[u8], glob: &[u8]) -> bool {
    glob.len() > (pattern.len() + 2).max(199)
}

impl Regexps {
    /// Whether compiling this pattern can bring Tcl down.
    pub fn crashes_host(pattern: &[u8]) -> bool {
        if is_too_deep(pattern) {
            return true;
        }
        let mut glob = GlobText::new();
        regexp::as_glob(pattern, &mut glob).is_some() && overruns_host(pattern, &glob)
    }

    /// For a search that has no key to try. `None` if it takes [`Regexps::prepare`] to accept or refuse the pattern.
    #[inline]
    pub fn check_briefly(interp: &mut Interp, pattern: &Obj, nocase: bool) -> Option<()> {
        let is_harmless = pattern.text().len() <= HARMLESS_BYTES;
        (is_harmless && Regexp::compile(interp, pattern, nocase).is_ok()).then_some(())
    }

    #[inline]
    pub fn prepare<'a>(
        &'a self,
        interp: &mut Interp,
        pattern: &'a Obj,
        nocase: bool,
    ) -> Result<Prepared<'a>> {
        self.prepare_for(interp, pattern, nocase, false)
    }

    /// `is_brief` says that the search is likely to try only a few keys.
    #[inline]
    pub fn prepare_for<'a>(
        &'a self,
        interp: &mut Interp,
        pattern: &'a Obj,
        nocase: bool,
        is_brief: bool,
    ) -> Result<Prepared<'a>> {
        let text = pattern.text();
        if text.len() > LONGEST_READ {
            check_room(text.len().saturating_mul(ROOM_PER_BYTE)).or_fail(interp.reader())?;
        }
        let mut glob = GlobText::new();
        let compile = |interp: &mut Interp, is_needed: bool| {
            if is_needed {
                Regexp::compile(interp, pattern, nocase)
            } else {
                Ok(Regexp::deferred(pattern, nocase))
            }
        };
        if let Some(equivalence) = self.as_glob(text, &mut glob) {
            let may_ask = !overruns_host(text, &glob);
            let counts_characters = equivalence == GlobEquivalence::CountsCharacters;
            let may_differ =
                unicode::SPLITS_ASTRAL && may_ask && (counts_characters || may_be_astral(text));
            let regexp = compile(interp, may_ask && text.len() > SURELY_VALID_BYTES)?;
            return Ok(Prepared {
                regexps: self,
                regexp,
                nocase,
                compiled: Compiled::Glob { glob, may_differ },
            });
        }
        let known = self.programs.borrow_mut().find(text, nocase);
        if known.is_none() && is_too_deep(text) {
            let message = b"regular expression is nested too deeply for Tcl to run";
            return Err(interp.error(&[message], "REGEXP REG_ETOOBIG"));
        }
        let regexp = compile(interp, !known.as_deref().is_some_and(Program::runs_alone))?;
        let mut programs = self.programs.borrow_mut();
        let compiled = match known {
            Some(program) => Compiled::Program(program),
            None if is_brief && !programs.is_due_after_glimpse(text) => Compiled::Unread,
            None => Compiled::Program(programs.add::<Tcl>(text, nocase)),
        };
        Ok(Prepared { regexps: self, regexp, nocase, compiled })
    }

    #[inline]
    fn as_glob(&self, pattern: &[u8], glob: &mut GlobText) -> Option<GlobEquivalence> {
        if is_worth_reading(pattern, 0) {
            return regexp::as_glob(pattern, glob);
        }
        let mut latest = self.latest_long_glob.borrow_mut();
        if let Some(known) = latest.as_ref().filter(|known| known.pattern == pattern) {
            glob.extend_from_slice(&known.glob);
            return Some(known.equivalence);
        }
        let equivalence = regexp::as_glob(pattern, glob)?;
        *latest = Some(WrittenGlob {
            pattern: pattern.to_vec(),
            glob: GlobText::from_slice(glob),
            equivalence,
        });
        Some(equivalence)
    }

    /// The patterns remembered, and the elements examined by our automata and by Tcl's engine.
    pub fn statistics(&self) -> [(&'static str, u64); 3] {
        let patterns = self.programs.borrow().count() as u64;
        [("patterns", patterns), ("rust", self.rust_runs.get()), ("tcl", self.host_runs.get())]
    }

    pub fn clear(&self) {
        self.programs.take();
        self.latest_long_glob.take();
    }
}

impl Prepared<'_> {
    pub fn path(&self) -> &'static str {
        match &self.compiled {
            Compiled::Glob { .. } => "glob",
            Compiled::Unread => "tcl",
            Compiled::Program(program) => match program.path() {
                Path::Rust => "rust",
                Path::Filtered => "filtered",
                Path::Host => "tcl",
            },
        }
    }

    /// Gives `work` the matcher for a list of `rows`.
    #[inline]
    pub fn with_matcher<T>(&self, rows: usize, work: impl FnOnce(&TclMatcher) -> T) -> T {
        let engine = TclEngine { prepared: self, spares_elements: rows > SHORT_LIST };
        let nocase = self.nocase;
        match &self.compiled {
            Compiled::Glob { glob, may_differ: false } if !is_worth_reading(glob, rows) => {
                work(&TclMatcher::ForRegexp(&TclMatcher::LongGlob(glob, nocase), nocase))
            }
            Compiled::Glob { glob, may_differ } => Glob::with::<Tcl, _>(glob, nocase, |glob| {
                let glob = match may_differ {
                    true => TclMatcher::GlobOrHost(glob, &engine),
                    false => TclMatcher::Glob(glob),
                };
                work(&TclMatcher::ForRegexp(&glob, nocase))
            }),
            Compiled::Unread => work(&TclMatcher::Host(&engine)),
            Compiled::Program(program) => {
                let outcome = work(&TclMatcher::Regexp(program, &engine));
                self.regexps.rust_runs.update(|runs| runs + program.take_runs());
                outcome
            }
        }
    }
}

struct TclEngine<'a> {
    prepared: &'a Prepared<'a>,
    spares_elements: bool,
}

impl TclEngine<'_> {
    fn probe(&self, class: Class, nocase: bool) -> &ClassProbe {
        let regexps = self.prepared.regexps;
        let probes = if nocase { &regexps.nocase_probes } else { &regexps.probes };
        &probes[class.number()]
    }
}

impl Classes for TclEngine<'_> {
    fn ascii_members(&self, class: Class, nocase: bool) -> u128 {
        let members = || {
            (0..128).filter(|&byte| self.contains(class, nocase, byte)).map(|byte| 1 << byte).sum()
        };
        *self.probe(class, nocase).ascii_members.get_or_init(members)
    }

    fn contains(&self, class: Class, nocase: bool, character: u32) -> bool {
        let pattern =
            self.probe(class, nocase).pattern.get_or_init(|| CharacterClass::new(class.pattern()));
        let found = pattern.contains(nocase, character);
        found.expect("Tcl can match one character against a class")
    }
}

impl HostEngine<Tcl> for TclEngine<'_> {
    fn matches(&self, converter: &mut Converter, value: &Obj) -> Result<bool> {
        self.prepared.regexps.host_runs.update(|runs| runs + 1);
        self.prepared.regexp.matches(converter, value)
    }

    fn matches_intact(&self, converter: &mut Converter, value: &Obj) -> Result<bool> {
        if !self.spares_elements {
            return self.matches(converter, value);
        }
        self.prepared.regexps.host_runs.update(|runs| runs + 1);
        self.prepared.regexp.matches_intact(converter, value)
    }

    fn matches_text(&self, converter: &mut Converter, text: &[u8]) -> Result<bool> {
        self.matches(converter, &OwnedObj::string(text))
    }
}
