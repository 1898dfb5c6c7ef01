//! A body's variables: which must have been set by the time that the code being walked runs, and which
//! are more than plain local ones.

use super::declarations::{Affected, Effect};
use super::syntax::{Script, Word, is_plain_name, is_space, list_elements};
use crate::names::unqualified;
use foldhash::HashMap;
use std::cell::OnceCell;
use std::ops::Range;

#[derive(Clone, Copy, PartialEq)]
pub enum Setter<'a> {
    /// It is a parameter.
    Call,
    /// A loop that is known to be the built-in.
    Loop,
    /// An earlier command with this name, if that means the built-in.
    Command(&'a [u8]),
}

#[derive(Default)]
pub struct Assigned<'a> {
    setters: HashMap<&'a [u8], Setter<'a>>,
    /// In the order of their coming.
    names: Vec<&'a [u8]>,
    body: Range<usize>,
    declared: OnceCell<Affected>,
    unset: OnceCell<Affected>,
}

impl<'a> Assigned<'a> {
    /// At the start of a body with this list of parameters.
    pub fn by_call(parameters: &'a [u8], body: Range<usize>) -> Assigned<'a> {
        let mut assigned = Assigned { body, ..Assigned::default() };
        for name in parameter_names(parameters).unwrap_or_default() {
            assigned.note(name, Setter::Call);
        }
        assigned
    }

    /// The body is read for an effect when a guard first asks about it.
    pub fn affected_by(&self, effect: Effect, script: &dyn Script) -> &Affected {
        let affected = match effect {
            Effect::Declares => &self.declared,
            Effect::Unsets => &self.unset,
        };
        affected.get_or_init(|| Affected::by(effect, script, self.body.clone()))
    }

    pub fn setter(&self, name: &[u8]) -> Option<Setter<'a>> {
        self.setters.get(name).copied()
    }

    pub fn count(&self) -> usize {
        self.names.len()
    }

    /// At the end of a script, which need not have run.
    pub fn keep_first(&mut self, count: usize) {
        for name in self.names.drain(count..) {
            self.setters.remove(name);
        }
    }

    fn note(&mut self, name: &'a [u8], setter: Setter<'a>) {
        if is_plain_name(name) && !self.setters.contains_key(name) {
            self.setters.insert(name, setter);
            self.names.push(name);
        }
    }

    /// After a command of `text` has run.
    pub fn note_command<'w>(&mut self, text: &'a [u8], mut words: impl Iterator<Item = Word<'w>>) {
        let Some(command) = words.next().map(|word| &text[word.range()]) else { return };
        let (skipped, most) = match unqualified(command) {
            b"set" | b"incr" => (0, 1),
            b"lassign" => (1, usize::MAX),
            _ => return,
        };
        // One that is only read exists too.
        for variable in words.skip(skipped).take(most) {
            self.note(&text[variable.range()], Setter::Command(command));
        }
    }

    /// Inside a loop that has this list of variables.
    pub fn note_loop(&mut self, text: &'a [u8], variables: Range<usize>) {
        let names = text[variables].split(|&byte| is_space(byte)).filter(|name| !name.is_empty());
        if names.clone().all(is_plain_name) {
            names.for_each(|name| self.note(name, Setter::Loop));
        }
    }
}

/// The names in a list of parameters, as they are written. `None` if it may be malformed.
pub fn parameter_names(list: &[u8]) -> Option<Vec<&[u8]>> {
    let name_of = |parameter: Range<usize>| match &list[parameter] {
        [b'{', fields @ .., b'}'] => {
            fields.split(|&byte| is_space(byte)).find(|field| !field.is_empty()).unwrap_or_default()
        }
        name => name,
    };
    Some(list_elements(list, 0..list.len())?.into_iter().map(name_of).collect())
}
