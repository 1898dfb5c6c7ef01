//! Cutting a pattern into lexemes, in each of Tcl's syntaxes. `None` declines the pattern.

use super::Class;
use super::tree::Set;
use crate::characters::code_units;
use crate::values::Unicode;
use regex_syntax::hir::Look;

#[derive(Clone, Copy, PartialEq)]
pub enum Syntax {
    Advanced,
    Extended,
    Basic,
    Literal,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Lexeme {
    Character(u32),
    Set(Set),
    Look(Look),
    Open,
    OpenLookAhead,
    Close,
    Bar,
    Repeat(u32, Option<u32>),
    BackReference,
    End,
}

pub struct Lexer<'a> {
    pub rest: &'a [u32],
    pub syntax: Syntax,
    pub nocase: bool,
    expanded: bool,
    /// Whether `.` and negated brackets leave out the newline.
    newline_stops: bool,
    /// Whether `^` and `$` match at newlines.
    newline_anchors: bool,
    /// The highest character that an escape may name.
    last_character: u32,
    /// Whether a digit follows an escape that ends before it only on some hosts.
    pub has_cut_escape: bool,
    groups: u32,
    /// In the basic syntax `^` and `*` depend on what precedes them.
    context: Context,
}

#[derive(Clone, Copy, PartialEq)]
enum Context {
    Start,
    AfterCaret,
    Within,
}

/// The character if it is ASCII, and a byte with no meaning if not.
pub fn ascii(character: u32) -> u8 {
    u8::try_from(character).ok().filter(u8::is_ascii).unwrap_or(0x80)
}

impl<'a> Lexer<'a> {
    /// Reads the director and the embedded options, if any.
    pub fn new(pattern: &'a [u32], nocase: bool, last_character: u32) -> Option<Lexer<'a>> {
        let mut lexer = Lexer {
            rest: pattern,
            syntax: Syntax::Advanced,
            nocase,
            expanded: false,
            newline_stops: false,
            newline_anchors: false,
            last_character,
            has_cut_escape: false,
            groups: 0,
            context: Context::Start,
        };
        if lexer.eat("***=") {
            lexer.syntax = Syntax::Literal;
            return Some(lexer);
        }
        lexer.eat("***:");
        if lexer.rest.get(2).is_some_and(|&option| ascii(option).is_ascii_alphabetic())
            && lexer.eat("(?")
        {
            while !lexer.eat(")") {
                lexer.option()?;
            }
        }
        Some(lexer)
    }

    fn option(&mut self) -> Option<()> {
        match ascii(self.take()?) {
            b'b' => self.syntax = Syntax::Basic,
            b'e' => self.syntax = Syntax::Extended,
            b'q' => self.syntax = Syntax::Literal,
            option @ (b'c' | b'i') => self.nocase = option == b'i',
            option @ (b't' | b'x') => self.expanded = option == b'x',
            option @ (b'm' | b'n' | b'p' | b's' | b'w') => {
                self.newline_stops = !matches!(option, b's' | b'w');
                self.newline_anchors = !matches!(option, b's' | b'p');
            }
            _ => return None,
        }
        Some(())
    }

    pub fn take(&mut self) -> Option<u32> {
        self.rest.split_off_first().copied()
    }

    pub fn sees(&self, text: &str) -> bool {
        self.rest
            .get(..text.len())
            .is_some_and(|ahead| text.bytes().map(u32::from).eq(ahead.iter().copied()))
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let seen = self.sees(text);
        if seen {
            self.rest = &self.rest[text.len()..];
        }
        seen
    }

    fn skip_through(&mut self, end: u8) {
        while self.take().is_some_and(|character| character != end.into()) {}
    }

    /// Skips the white space and comments of the expanded syntax.
    fn skip_layout(&mut self) -> Option<()> {
        while self.expanded {
            match self.rest.first().map(|&character| ascii(character)) {
                Some(b' ' | b'\t'..=b'\r') => self.rest = &self.rest[1..],
                Some(b'#') => self.skip_through(b'\n'),
                // Only the host knows whether this is white space.
                Some(0x80) => return None,
                _ => break,
            }
        }
        Some(())
    }

    pub fn lexeme(&mut self) -> Option<Lexeme> {
        if self.syntax == Syntax::Literal {
            return Some(self.take().map_or(Lexeme::End, Lexeme::Character));
        }
        self.skip_layout()?;
        while self.syntax == Syntax::Advanced && self.eat("(?#") {
            self.skip_through(b')');
            self.skip_layout()?;
        }
        let Some(character) = self.take() else { return Some(Lexeme::End) };
        let lexeme = match ascii(character) {
            b'[' if self.eat("[:<:]]") => Lexeme::Look(Look::WordStartAscii),
            b'[' if self.eat("[:>:]]") => Lexeme::Look(Look::WordEndAscii),
            b'[' => self.bracket().map(|set| self.set(set))?,
            b'.' => self.set(Set { negated: true, ..Set::default() }),
            _ if self.syntax == Syntax::Basic => self.basic_lexeme(character)?,
            _ => self.extended_lexeme(character)?,
        };
        self.context = match lexeme {
            Lexeme::Open => Context::Start,
            Lexeme::Look(Look::Start | Look::StartLF) => Context::AfterCaret,
            _ => Context::Within,
        };
        Some(lexeme)
    }

    fn set(&self, mut set: Set) -> Lexeme {
        if set.negated && self.newline_stops {
            set.ranges.push((b'\n'.into(), b'\n'.into()));
        }
        Lexeme::Set(set)
    }

    fn anchor(&self, symbol: u8) -> Lexeme {
        Lexeme::Look(match (symbol, self.newline_anchors) {
            (b'^', false) => Look::Start,
            (b'^', true) => Look::StartLF,
            (_, false) => Look::End,
            (_, true) => Look::EndLF,
        })
    }

    fn extended_lexeme(&mut self, character: u32) -> Option<Lexeme> {
        let advanced = self.syntax == Syntax::Advanced;
        let lexeme = match ascii(character) {
            b'|' => Lexeme::Bar,
            b'*' => Lexeme::Repeat(0, None),
            b'+' => Lexeme::Repeat(1, None),
            b'?' => Lexeme::Repeat(0, Some(1)),
            b'{' => {
                self.skip_layout()?;
                match self.rest.first().map(|&next| ascii(next)) {
                    Some(b'0'..=b'9') => self.bound("}")?,
                    // Only the host knows whether this is a digit.
                    Some(0x80) => return None,
                    _ => Lexeme::Character(character),
                }
            }
            b'(' if advanced && self.eat("?:") => Lexeme::Open,
            b'(' if advanced && (self.eat("?=") || self.eat("?!")) => Lexeme::OpenLookAhead,
            b'(' => {
                self.groups += 1;
                Lexeme::Open
            }
            b')' => Lexeme::Close,
            symbol @ (b'^' | b'$') => self.anchor(symbol),
            b'\\' if advanced => match self.escape()? {
                Lexeme::Set(set) => self.set(set),
                other => other,
            },
            b'\\' => Lexeme::Character(self.take()?),
            _ => Lexeme::Character(character),
        };
        if advanced && matches!(lexeme, Lexeme::Repeat(..)) {
            self.eat("?");
        }
        Some(lexeme)
    }

    fn basic_lexeme(&mut self, character: u32) -> Option<Lexeme> {
        Some(match ascii(character) {
            b'*' if self.context == Context::Within => Lexeme::Repeat(0, None),
            b'^' if self.context == Context::Start => self.anchor(b'^'),
            b'$' => {
                self.skip_layout()?;
                if self.rest.is_empty() || self.sees(r"\)") {
                    self.anchor(b'$')
                } else {
                    Lexeme::Character(character)
                }
            }
            b'\\' => {
                let escaped = self.take()?;
                match ascii(escaped) {
                    b'{' => self.bound(r"\}")?,
                    b'(' => Lexeme::Open,
                    b')' => Lexeme::Close,
                    b'<' => Lexeme::Look(Look::WordStartAscii),
                    b'>' => Lexeme::Look(Look::WordEndAscii),
                    b'1'..=b'9' => Lexeme::BackReference,
                    _ => Lexeme::Character(escaped),
                }
            }
            _ => Lexeme::Character(character),
        })
    }

    fn bound(&mut self, close: &str) -> Option<Lexeme> {
        self.skip_layout()?;
        let least = self.number(10, 4)?;
        self.skip_layout()?;
        let mut most = Some(least);
        if self.eat(",") {
            self.skip_layout()?;
            most = self.number(10, 4);
            self.skip_layout()?;
        }
        let is_valid = least <= most.unwrap_or(255) && most.unwrap_or(least) <= 255;
        (is_valid && self.eat(close)).then_some(Lexeme::Repeat(least, most))
    }

    /// One to `most` digits.
    fn number(&mut self, radix: u32, most: usize) -> Option<u32> {
        let digits = self
            .rest
            .iter()
            .take(most)
            .map_while(|&digit| char::from(ascii(digit)).to_digit(radix));
        let (length, value) =
            digits.fold((0, 0), |(length, value), digit| (length + 1, value * radix + digit));
        self.rest = &self.rest[length..];
        (length > 0).then_some(value)
    }

    /// What follows a backslash in the advanced syntax.
    pub fn escape(&mut self) -> Option<Lexeme> {
        let whole = self.rest;
        let escaped = self.take()?;
        let shorthand = |class| {
            let negated = ascii(escaped).is_ascii_uppercase();
            Some(Lexeme::Set(Set {
                classes: smallvec::smallvec![class],
                negated,
                ..Set::default()
            }))
        };
        let character = match ascii(escaped) {
            b'd' | b'D' => return shorthand(Class::DIGIT),
            b's' | b'S' => return shorthand(Class::SPACE),
            b'w' | b'W' => return shorthand(Class::WORD),
            b'A' => return Some(Lexeme::Look(Look::Start)),
            b'Z' => return Some(Lexeme::Look(Look::End)),
            b'm' => return Some(Lexeme::Look(Look::WordStartAscii)),
            b'M' => return Some(Lexeme::Look(Look::WordEndAscii)),
            b'y' => return Some(Lexeme::Look(Look::WordAscii)),
            b'Y' => return Some(Lexeme::Look(Look::WordAsciiNegate)),
            b'c' => self.take()? & 0x1f,
            b'x' => self.byte_escape(16, 2)?,
            b'u' => self.number(16, 4)?,
            b'U' => self.number(16, 8)?,
            b'0'..=b'9' => {
                self.rest = whole;
                return self.numbered_escape();
            }
            b'e' => 0x1b,
            letter if letter.is_ascii_alphabetic() => simple_escape(letter)?.into(),
            _ => escaped,
        };
        (character <= self.last_character).then_some(Lexeme::Character(character))
    }

    /// A back-reference if it is one digit or names a group, and otherwise an octal character.
    fn numbered_escape(&mut self) -> Option<Lexeme> {
        let whole = self.rest;
        if !self.sees("0") {
            let number = self.number(10, 6)?;
            match whole.len() - self.rest.len() {
                1 => return Some(Lexeme::BackReference),
                6 => return None,
                _ if number <= self.groups => return None,
                _ => self.rest = whole,
            }
        }
        let digits = if ascii(whole[0]) <= b'3' { 3 } else { 2 };
        self.byte_escape(8, digits).map(Lexeme::Character)
    }

    fn byte_escape(&mut self, radix: u32, most: usize) -> Option<u32> {
        let number = self.number(radix, most)?;
        self.has_cut_escape |=
            self.rest.first().is_some_and(|&next| char::from(ascii(next)).is_digit(radix));
        Some(number)
    }
}

/// The character for which a backslash and this letter stand.
pub fn simple_escape(letter: u8) -> Option<u8> {
    let position = b"abfnrtvB".iter().position(|&known| known == letter)?;
    Some(b"\x07\x08\x0c\n\r\t\x0b\\"[position])
}

/// Whether groups nest more than `limit` deep, as far as the pattern can be read. A look-ahead
/// counts as 30 groups, since the host takes that much more stack for it.
pub fn nests_too_deep<U: Unicode>(pattern: &[u8], limit: usize) -> bool {
    const LOOK_AHEAD: usize = 30;
    if pattern.len() / "(?=".len() * LOOK_AHEAD <= limit.saturating_sub(2) {
        return false;
    }
    let pattern: Vec<u32> = code_units::<U>(pattern).collect();
    let Some(mut lexer) = Lexer::new(&pattern, false, u32::MAX) else { return false };
    let mut depths = Vec::new();
    while !lexer.rest.is_empty() {
        let depth = depths.last().copied().unwrap_or(0);
        if depth > limit {
            return true;
        }
        // A lexeme that the lexer declines has been consumed, unless it is non-ASCII layout.
        let before = lexer.rest.len();
        match lexer.lexeme() {
            Some(Lexeme::Open) => depths.push(depth + 1),
            Some(Lexeme::OpenLookAhead) => depths.push(depth + LOOK_AHEAD),
            Some(Lexeme::Close) => drop(depths.pop()),
            None if lexer.rest.len() == before => lexer.rest = &lexer.rest[1..],
            _ => {}
        }
    }
    false
}
