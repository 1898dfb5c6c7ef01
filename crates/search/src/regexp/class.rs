//! The named classes of characters, whose members only the host knows.

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Class(u8);

impl Class {
    const NAMES: [&str; 13] = [
        "alnum", "alpha", "ascii", "blank", "cntrl", "digit", "graph", "lower", "print", "punct",
        "space", "upper", "xdigit",
    ];
    pub const DIGIT: Class = Class(5);
    pub const SPACE: Class = Class(10);
    /// `\w`, which has no name.
    pub const WORD: Class = Class(Class::NAMES.len() as u8);
    pub const COUNT: usize = Class::NAMES.len() + 1;

    pub fn named(name: &[u32]) -> Option<Class> {
        let position = Class::NAMES
            .iter()
            .position(|known| known.bytes().map(u32::from).eq(name.iter().copied()))?;
        Some(Class(position as u8))
    }

    pub fn number(self) -> usize {
        self.0.into()
    }

    /// A regular expression for one member.
    pub fn pattern(self) -> String {
        Class::NAMES.get(self.number()).map_or(r"\w".to_owned(), |name| format!("[[:{name}:]]"))
    }
}

/// The host's character classes.
pub trait Classes {
    /// The ASCII members of `class`, a bit each.
    fn ascii_members(&self, class: Class, nocase: bool) -> u128;
    fn contains(&self, class: Class, nocase: bool, character: u32) -> bool;
}
