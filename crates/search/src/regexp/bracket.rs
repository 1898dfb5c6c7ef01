//! Reading a bracket expression.

use super::Class;
use super::lexer::{Lexeme, Lexer, Syntax, ascii};
use super::tree::Set;

enum Member {
    Character(u32),
    Class(Class),
}

impl<'a> Lexer<'a> {
    /// Reads from after the `[`. The ranges are as written, in one case.
    pub fn bracket(&mut self) -> Option<Set> {
        let mut set = Set { negated: self.eat("^"), ..Set::default() };
        loop {
            match self.member()? {
                Member::Class(class) => set.classes.push(class),
                Member::Character(first) if !self.sees("-]") && self.eat("-") => {
                    match self.member()? {
                        Member::Character(last) if first <= last => set.ranges.push((first, last)),
                        _ => return None,
                    }
                }
                Member::Character(only) => set.ranges.push((only, only)),
            }
            if self.eat("]") {
                return Some(set);
            }
        }
    }

    fn member(&mut self) -> Option<Member> {
        let character = self.take()?;
        match ascii(character) {
            b'[' if self.eat(":") => Class::named(self.until(":]")?).map(Member::Class),
            b'[' if self.eat(".") => match *self.until(".]")? {
                [only] => Some(Member::Character(only)),
                _ => None,
            },
            b'[' if self.sees("=") => None,
            b'\\' if self.syntax == Syntax::Advanced => match self.escape()? {
                Lexeme::Character(escaped) => Some(Member::Character(escaped)),
                Lexeme::Set(set) if !set.negated => Some(Member::Class(set.classes[0])),
                _ => None,
            },
            _ => Some(Member::Character(character)),
        }
    }

    fn until(&mut self, end: &str) -> Option<&'a [u32]> {
        let start = self.rest;
        while !self.eat(end) {
            self.take()?;
        }
        Some(&start[..start.len() - self.rest.len() - end.len()])
    }
}
