//! Cutting a pattern into tokens, in each of Tcl's syntaxes. `None` declines the pattern.

use super::tree::{Class, Set};
use crate::search::characters::code_units;
use crate::search::values::Unicode;
use regex_syntax::hir::Look;

#[derive(Clone, Copy, PartialEq)]
pub enum Syntax {
    Advanced,
    Extended,
    Basic,
    Literal,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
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
    place: Place,
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Start,
    AfterCaret,
    Within,
}

/// The character if it is ASCII, and a stand-in with no meaning if not.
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
            place: Place::Start,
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

    pub fn token(&mut self) -> Option<Token> {
        if self.syntax == Syntax::Literal {
            return Some(self.take().map_or(Token::End, Token::Character));
        }
        self.skip_layout()?;
        while self.syntax == Syntax::Advanced && self.eat("(?#") {
            self.skip_through(b')');
            self.skip_layout()?;
        }
        let Some(character) = self.take() else { return Some(Token::End) };
        let token = match ascii(character) {
            b'[' if self.eat("[:<:]]") => Token::Look(Look::WordStartAscii),
            b'[' if self.eat("[:>:]]") => Token::Look(Look::WordEndAscii),
            b'[' => self.bracket().map(|set| self.set(set))?,
            b'.' => self.set(Set { negated: true, ..Set::default() }),
            _ if self.syntax == Syntax::Basic => self.basic_token(character)?,
            _ => self.extended_token(character)?,
        };
        self.place = match token {
            Token::Open => Place::Start,
            Token::Look(Look::Start | Look::StartLF) => Place::AfterCaret,
            _ => Place::Within,
        };
        Some(token)
    }

    fn set(&self, mut set: Set) -> Token {
        if set.negated && self.newline_stops {
            set.ranges.push((b'\n'.into(), b'\n'.into()));
        }
        Token::Set(set)
    }

    fn anchor(&self, symbol: u8) -> Token {
        Token::Look(match (symbol, self.newline_anchors) {
            (b'^', false) => Look::Start,
            (b'^', true) => Look::StartLF,
            (_, false) => Look::End,
            (_, true) => Look::EndLF,
        })
    }

    fn extended_token(&mut self, character: u32) -> Option<Token> {
        let advanced = self.syntax == Syntax::Advanced;
        let token = match ascii(character) {
            b'|' => Token::Bar,
            b'*' => Token::Repeat(0, None),
            b'+' => Token::Repeat(1, None),
            b'?' => Token::Repeat(0, Some(1)),
            b'{' => {
                self.skip_layout()?;
                match self.rest.first().map(|&next| ascii(next)) {
                    Some(b'0'..=b'9') => self.bound("}")?,
                    // Only the host knows whether this is a digit.
                    Some(0x80) => return None,
                    _ => Token::Character(character),
                }
            }
            b'(' if advanced && self.eat("?:") => Token::Open,
            b'(' if advanced && (self.eat("?=") || self.eat("?!")) => Token::OpenLookAhead,
            b'(' => {
                self.groups += 1;
                Token::Open
            }
            b')' => Token::Close,
            symbol @ (b'^' | b'$') => self.anchor(symbol),
            b'\\' if advanced => match self.escape()? {
                Token::Set(set) => self.set(set),
                other => other,
            },
            b'\\' => Token::Character(self.take()?),
            _ => Token::Character(character),
        };
        if advanced && matches!(token, Token::Repeat(..)) {
            self.eat("?");
        }
        Some(token)
    }

    fn basic_token(&mut self, character: u32) -> Option<Token> {
        Some(match ascii(character) {
            b'*' if self.place == Place::Within => Token::Repeat(0, None),
            b'^' if self.place == Place::Start => self.anchor(b'^'),
            b'$' => {
                self.skip_layout()?;
                if self.rest.is_empty() || self.sees(r"\)") {
                    self.anchor(b'$')
                } else {
                    Token::Character(character)
                }
            }
            b'\\' => {
                let escaped = self.take()?;
                match ascii(escaped) {
                    b'{' => self.bound(r"\}")?,
                    b'(' => Token::Open,
                    b')' => Token::Close,
                    b'<' => Token::Look(Look::WordStartAscii),
                    b'>' => Token::Look(Look::WordEndAscii),
                    b'1'..=b'9' => Token::BackReference,
                    _ => Token::Character(escaped),
                }
            }
            _ => Token::Character(character),
        })
    }

    fn bound(&mut self, close: &str) -> Option<Token> {
        let least = self.count()??;
        let most = if self.eat(",") { self.count()? } else { Some(least) };
        let is_valid = least <= most.unwrap_or(255) && most.unwrap_or(least) <= 255;
        (is_valid && self.eat(close)).then_some(Token::Repeat(least, most))
    }

    fn count(&mut self) -> Option<Option<u32>> {
        self.skip_layout()?;
        let count = self.number(10, 4);
        self.skip_layout()?;
        Some(count)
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
    pub fn escape(&mut self) -> Option<Token> {
        let whole = self.rest;
        let escaped = self.take()?;
        let shorthand = |class| {
            let negated = ascii(escaped).is_ascii_uppercase();
            Some(Token::Set(Set { classes: smallvec::smallvec![class], negated, ..Set::default() }))
        };
        let character = match ascii(escaped) {
            b'd' | b'D' => return shorthand(Class::DIGIT),
            b's' | b'S' => return shorthand(Class::SPACE),
            b'w' | b'W' => return shorthand(Class::WORD),
            b'A' => return Some(Token::Look(Look::Start)),
            b'Z' => return Some(Token::Look(Look::End)),
            b'm' => return Some(Token::Look(Look::WordStartAscii)),
            b'M' => return Some(Token::Look(Look::WordEndAscii)),
            b'y' => return Some(Token::Look(Look::WordAscii)),
            b'Y' => return Some(Token::Look(Look::WordAsciiNegate)),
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
        (character <= self.last_character).then_some(Token::Character(character))
    }

    /// A back-reference if it is one digit or names a group, and otherwise an octal character.
    fn numbered_escape(&mut self) -> Option<Token> {
        let whole = self.rest;
        if !self.sees("0") {
            let number = self.number(10, 6)?;
            match whole.len() - self.rest.len() {
                1 => return Some(Token::BackReference),
                6 => return None,
                _ if number <= self.groups => return None,
                _ => self.rest = whole,
            }
        }
        let digits = if ascii(whole[0]) <= b'3' { 3 } else { 2 };
        self.byte_escape(8, digits).map(Token::Character)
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
        // A token that the lexer declines has been consumed, unless it is non-ASCII layout.
        let before = lexer.rest.len();
        match lexer.token() {
            Some(Token::Open) => depths.push(depth + 1),
            Some(Token::OpenLookAhead) => depths.push(depth + LOOK_AHEAD),
            Some(Token::Close) => drop(depths.pop()),
            None if lexer.rest.len() == before => lexer.rest = &lexer.rest[1..],
            _ => {}
        }
    }
    false
}
