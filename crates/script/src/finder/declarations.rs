//! The commands that make a variable more than a plain local one, read from the text alone.
//!
//! This errs on the side of finding them: one in a comment or a string counts as well.

use super::syntax::is_in_name;
use crate::rough::{self, Names, RoughWords};
use memchr::memmem::Finder;
use std::sync::LazyLock;

/// The variables that some commands name.
#[derive(Default)]
pub struct Named {
    names: Names,
    /// Whether one of the commands computes a name.
    may_be_any: bool,
}

/// Which of a command's arguments are names.
#[derive(Clone, Copy)]
enum Positions {
    All,
    /// All that are written out may be. Of those that are computed, every second one is a value.
    Pairs,
    /// The last, and every second one before it, but never the first.
    PairsFromEnd,
}

type Declarers<const N: usize> = LazyLock<[(Finder<'static>, Positions); N]>;

impl Named {
    /// Those that may be another frame's, or a namespace's.
    pub fn linked(text: &[u8]) -> Named {
        static COMMANDS: Declarers<3> = LazyLock::new(|| {
            [
                (Finder::new("global"), Positions::All),
                (Finder::new("variable"), Positions::Pairs),
                (Finder::new("upvar"), Positions::PairsFromEnd),
            ]
        });
        Named::by(text, &*COMMANDS)
    }

    /// Those that may be constant or have a trace.
    pub fn watched(text: &[u8]) -> Named {
        static COMMANDS: Declarers<1> =
            LazyLock::new(|| [(Finder::new("const"), Positions::Pairs)]);
        static TRACE: LazyLock<Finder> = LazyLock::new(|| Finder::new("trace"));
        let mut named = Named::by(text, &*COMMANDS);
        named.may_be_any |= TRACE.find(text).is_some();
        named
    }

    /// Those that may lose their value, as by `dict update` for a missing key.
    pub fn unset(text: &[u8]) -> Named {
        static COMMANDS: Declarers<2> =
            LazyLock::new(|| ["unset", "update"].map(|word| (Finder::new(word), Positions::All)));
        Named::by(text, &*COMMANDS)
    }

    pub fn may_include(&self, name: &[u8]) -> bool {
        self.may_be_any || self.names.has(name)
    }

    fn by(text: &[u8], commands: &[(Finder, Positions)]) -> Named {
        let mut named = Named::default();
        for (finder, positions) in commands {
            let mut read_up_to = 0;
            for start in finder.find_iter(text) {
                let end = start + finder.needle().len();
                let is_word = !text[..start].last().is_some_and(u8::is_ascii_alphanumeric)
                    && !text.get(end).is_some_and(|&byte| is_in_name(byte));
                if !is_word {
                    continue;
                }
                // Reading a line again for each command nested in it would not be linear.
                if start < read_up_to {
                    named.may_be_any = true;
                    continue;
                }
                let mut arguments = RoughWords::of(&text[end..]);
                named.add(&arguments.by_ref().collect::<Vec<_>>(), *positions);
                named.may_be_any |= arguments.is_cut_off;
                read_up_to = text.len() - arguments.rest().len();
            }
        }
        named
    }

    fn add(&mut self, arguments: &[&[u8]], positions: Positions) {
        for (position, argument) in arguments.iter().enumerate() {
            let is_name = match positions {
                Positions::All => true,
                Positions::Pairs => position % 2 == 0 || !is_computed(argument),
                Positions::PairsFromEnd => position > 0 && (arguments.len() - position) % 2 == 1,
            };
            self.may_be_any |= argument.starts_with(b"{*}") || (is_name && is_computed(argument));
            if is_name {
                self.names.add([rough::name_in(last_part(argument))]);
            }
        }
    }
}

/// A name without its index and its namespace, which may be computed.
fn last_part(name: &[u8]) -> &[u8] {
    let array = name.split(|&byte| byte == b'(').next().unwrap_or(name);
    crate::names::tail(array)
}

fn is_computed(name: &[u8]) -> bool {
    let part = last_part(name);
    // In `$a::b` the colons are part of another variable's name.
    let reads_qualified = name.contains(&b'$') && !name.contains(&b'}') && part.len() < name.len();
    part.iter().any(|byte| b"$[]\\".contains(byte)) || (reads_qualified && !name.ends_with(b")"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_way_of_linking_a_name_is_seen() {
        for text in [
            "global a l",
            "if 1 {::global \\\n ::n::l}",
            "variable a $b l",
            "my variable a l",
            "variable ${space}::l",
            "upvar 1 $name l",
            "upvar $one a $other l",
            "namespace upvar [space] list l",
            "global $name",
            "global $n::name",
            "global $names(1)",
            "global {*}{k l}",
            "upvar 1 a [name]",
            "variable a {\n} l 1",
        ] {
            assert!(Named::linked(text.as_bytes()).may_include(b"l"), "{text}");
        }
    }

    #[test]
    fn other_words_are_not_taken_for_names() {
        for text in ["global a; set l 1", "upvar $level l a", "variable a $l", "set globals l"] {
            assert!(!Named::linked(text.as_bytes()).may_include(b"l"), "{text}");
        }
    }
}
