//! What the text around a search says of how its list is made. It is not parsed, so these are guesses,
//! which count only where they fit what has been seen of the list.

use crate::rough::{self, RoughWords};
use crate::{idioms, names};

/// The built-ins that return an edited copy of their first argument, and those that edit a variable.
const COPYING: [&str; 5] = ["concat", "linsert", "list", "lrange", "lreplace"];
const IN_PLACE: [&str; 4] = ["lappend", "ledit", "lpop", "lset"];

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Clues {
    /// The list is the end of another, by `lrange`.
    pub is_cut: bool,
    pub is_of_keys: bool,
    /// A procedure gets the list, and edits it.
    pub is_passed: bool,
    /// A built-in's edit is assigned to the list's variable.
    pub is_assigned: bool,
    /// That variable gets what any command makes of it.
    pub is_derived: bool,
}

pub struct Vicinity<'a> {
    /// The body that the search is in, with any forms, or else the lines around it.
    pub text: &'a [u8],
    /// The line of the search, or else that text again.
    pub line: &'a [u8],
    /// The body's parameter whose argument is the list, if there is one.
    pub parameter: Option<&'a [u8]>,
    pub is_procedure: &'a dyn Fn(&[u8]) -> bool,
}

fn reads(word: &[u8], variable: &[u8]) -> bool {
    memchr::memchr_iter(b'$', word).any(|dollar| rough::name_in(&word[dollar..]) == variable)
}

/// The name and the arguments of the command whose result the word is.
fn call_in(word: &[u8]) -> Option<(&[u8], Vec<&[u8]>)> {
    let mut words = RoughWords::of(word.strip_prefix(b"\"").unwrap_or(word).strip_prefix(b"[")?);
    Some((names::unqualified(words.next()?), words.collect()))
}

fn is_edited(text: &[u8], variable: &[u8]) -> bool {
    let firsts = |name| rough::calls(text, name).filter_map(|mut words| words.next());
    let is_filter = |words: Vec<&[u8]>| {
        words.contains(&&b"-not"[..]) && words.iter().any(|it| reads(it, variable))
    };
    COPYING.into_iter().flat_map(firsts).any(|list| reads(list, variable))
        || IN_PLACE.into_iter().flat_map(firsts).any(|name| name == variable)
        || rough::calls(text, "lsearch").map(Iterator::collect).any(is_filter)
}

impl Clues {
    pub fn of(vicinity: &Vicinity) -> Clues {
        let restored = idioms::restore(vicinity.line);
        let line = restored.as_deref().unwrap_or(vicinity.line);
        let starts =
            ["in", "ni", "lsearch"].into_iter().flat_map(|word| rough::occurrences(line, word));
        let lists: Vec<_> =
            starts.filter_map(|start| rough::list_searched_at(line, start)).collect();

        let is_passed = vicinity.parameter.is_some_and(|name| is_edited(vicinity.text, name));
        let mut clues = Clues { is_passed, ..Clues::default() };
        lists.iter().for_each(|list| clues.note_maker(list, None));
        for mut words in rough::calls(vicinity.text, "set") {
            if let (Some(variable), Some(value)) = (words.next().map(rough::name_in), words.next())
                && lists.iter().any(|list| reads(list, variable))
            {
                clues.note_assignment(vicinity, variable, value);
            }
        }
        clues
    }

    /// `word` is the list that is searched, through this `variable` if it has one.
    fn note_maker(&mut self, word: &[u8], variable: Option<&[u8]>) {
        let Some((command, arguments)) = call_in(word) else { return };
        match (command, &arguments[..]) {
            (b"dict", [b"keys", ..]) | (b"array", [b"names", ..]) => self.is_of_keys = true,
            (b"lrange", [list, _, b"end"]) => {
                self.is_cut |= !variable.is_some_and(|it| reads(list, it))
            }
            // As in `lreverse [dict keys $d]`.
            _ => arguments.iter().for_each(|argument| self.note_maker(argument, variable)),
        }
    }

    fn note_assignment(&mut self, vicinity: &Vicinity, variable: &[u8], value: &[u8]) {
        self.note_maker(value, Some(variable));
        if let Some((command, _)) = call_in(value).filter(|_| reads(value, variable)) {
            self.is_derived = true;
            self.is_assigned |=
                command == b"lsearch" || COPYING.iter().any(|it| it.as_bytes() == command);
            self.is_passed |= command == b"my" || (vicinity.is_procedure)(command);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const NONE: Clues = Clues {
        is_cut: false,
        is_of_keys: false,
        is_passed: false,
        is_assigned: false,
        is_derived: false,
    };

    fn clues(text: &str, parameter: Option<&str>) -> Clues {
        let (text, parameter) = (text.as_bytes(), parameter.map(str::as_bytes));
        Clues::of(&Vicinity {
            text,
            line: text,
            parameter,
            is_procedure: &|name| name == b"helper",
        })
    }

    #[test]
    fn a_cut_is_of_another_list_and_goes_to_its_end() {
        let cut = Clues { is_cut: true, ..NONE };
        assert_eq!(clues("lsearch [lrange $l [incr i] end] $x", None), cut);
        assert_eq!(clues("set r [lrange $l $i end]\nif {$x in $r} {}", None), cut);
        assert_eq!(clues("lsearch [lrange $l 0 $i] $x", None), NONE);
        let queue = "set l [lrange $l 1 end]; lsearch $l $x";
        assert_eq!(clues(queue, None), Clues { is_assigned: true, is_derived: true, ..NONE });
    }

    #[test]
    fn a_helper_must_edit_the_list_that_is_searched() {
        let passed = Clues { is_passed: true, ..NONE };
        assert_eq!(clues("set at [lsearch $l $x]; lreplace $l $at $at", Some("l")), passed);
        assert_eq!(
            clues("if {$x ni ${l}} {set l [helper $l $x]}", None),
            Clues { is_derived: true, ..passed }
        );
        assert_eq!(clues("lsearch $l $x", Some("l")), NONE);
        assert_eq!(clues("lsearch $l $x; set m [helper $m]", None), NONE);
    }
}
