//! What an idiom may ask about the place of a site.

use super::assigned::{Assigned, Setter};
use super::declarations::Effect;
use super::survey::{Source, Survey};
use super::syntax::{Script, Word, is_plain_name};
use crate::names::unqualified;
use std::ops::Range;

pub struct Surroundings<'a> {
    pub script: &'a dyn Script,
    /// Where the code will run.
    pub namespace: &'a [u8],
    /// Of the body that the site is in.
    pub survey: &'a Survey<'a>,
    /// `None` where a variable belongs to a namespace.
    pub assigned: Option<&'a Assigned<'a>>,
    /// Where the innermost command around the site begins. An error gets the number of that line.
    pub command_start: usize,
    /// The command that runs just before that one, in the same script.
    pub previous_command: Option<Range<usize>>,
    /// False at the top level of a file, and directly in a loop in C, which may evaluate its body as text.
    pub is_compiled: bool,
    pub is_in_loop: bool,
}

impl<'a> Surroundings<'a> {
    pub fn text(&self) -> &'a [u8] {
        self.script.text()
    }

    /// Whether `command` is written as the name of this built-in, and means it.
    pub fn runs(&self, command: &Word, builtin: &str) -> bool {
        command.literal().is_some_and(|spelled| {
            unqualified(spelled) == builtin.as_bytes()
                && self.script.is_builtin(self.namespace, spelled, builtin.as_bytes())
        })
    }

    /// Whether this variable is the body's own, and only a procedure that it calls could give it a trace.
    pub fn is_plain_local(&self, name: &[u8]) -> bool {
        let Some(assigned) = self.assigned else { return false };
        let may_be_objects =
            self.survey.source == Source::Method && assigned.setter(name) != Some(Setter::Call);
        is_plain_name(name) && !may_be_objects && !self.may_have(Effect::Declares, name)
    }

    fn may_have(&self, effect: Effect, name: &[u8]) -> bool {
        self.assigned.is_none_or(|body| body.affected_by(effect, self.script).may_include(name))
    }

    /// Whether it is such a variable, and has a value here.
    pub fn is_set(&self, name: &[u8]) -> bool {
        let was_set = match self.assigned.and_then(|assigned| assigned.setter(name)) {
            None => false,
            Some(Setter::Call | Setter::Loop) => true,
            Some(Setter::Command(command)) => {
                self.script.is_builtin(self.namespace, command, unqualified(command))
            }
        };
        was_set && self.is_plain_local(name) && !self.may_have(Effect::Unsets, name)
    }
}
