//! What a set knows a key by, with the equality of `rlsearch -exact`.

use super::query::{Contents, Query};
use crate::allocation::{NoMemory, OrFail};
use crate::rows::Tcl;
use crate::rows::equality::{Equality, Folding, KeyHasher, real_bits};
use crate::tcl::{Converter, Obj, Result};
use rustlist_search::order;
use rustlist_search::values::Unicode;
use std::hash::{Hash, Hasher};

/// All equal keys share a code. That of a number or of a short text is the key itself, so no other key has it.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Code {
    low: u64,
    /// Zero just if `low` is only a hash.
    high: u64,
}

impl Code {
    #[inline(always)]
    fn of_number(bits: u64) -> Code {
        Code { low: bits, high: 1 }
    }

    #[inline(always)]
    fn of_hash(hash: u64) -> Code {
        Code { low: hash, high: 0 }
    }

    /// The bytes and the length. From 4 bytes on, the words overlap, which takes no branch on the length.
    #[inline(always)]
    fn of_short_text(text: &[u8]) -> Option<Code> {
        let word = |start: usize| {
            text[start..].first_chunk().map(|&word| u64::from(u32::from_le_bytes(word)))
        };
        let length = (text.len() as u64 + 1) << 32;
        match text.len() {
            0..4 => {
                let low = text.iter().fold(0, |bytes, &byte| bytes << 8 | u64::from(byte));
                Some(Code { low, high: length })
            }
            4..=12 => {
                let last = text.len() - 4;
                Some(Code { low: word(0)? << 32 | word(last / 2)?, high: length | word(last)? })
            }
            _ => None,
        }
    }

    #[inline(always)]
    pub fn is_whole_key(self) -> bool {
        self.high != 0
    }
}

impl Hash for Code {
    #[inline(always)]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_u128(u128::from(self.high) << 64 | u128::from(self.low));
    }
}

pub struct Coder {
    equality: Equality,
    hasher: KeyHasher,
}

impl Coder {
    pub fn new(query: &Query, seed: u64) -> Coder {
        let equality = match query.contents {
            Contents::Integer => Equality::Integer,
            Contents::Real => Equality::Real,
            _ if query.nocase => Equality::CaselessText,
            _ => Equality::Text,
        };
        Coder { equality, hasher: KeyHasher::new(seed) }
    }

    #[inline(always)]
    pub fn code(&mut self, converter: &mut Converter, key: &Obj) -> Result<Code> {
        Ok(match self.equality {
            Equality::Integer => Code::of_number(converter.integer(key)? as u64),
            Equality::Real => Code::of_number(real_bits(converter.real(key)?)),
            Equality::Text => match Code::of_short_text(key.text()) {
                Some(code) => code,
                None => Code::of_hash(self.hasher.bytes(key.text())),
            },
            Equality::CaselessText => {
                Code::of_hash(self.caseless_hash(key.text()).or_fail(converter.reader())?)
            }
        })
    }

    /// A test of whether making a key's code may change its type.
    #[inline(always)]
    pub fn converts(&self) -> impl Fn(&Obj) -> bool + use<> {
        let equality = self.equality;
        move |key| match equality {
            Equality::Integer => key.as_integer_key().is_none(),
            Equality::Real => key.as_real_key().is_none(),
            Equality::Text | Equality::CaselessText => false,
        }
    }

    /// For two keys that share a code which is only a hash.
    #[inline(never)]
    pub fn are_equal(&self, one: &Obj, other: &Obj) -> bool {
        let left = one.text();
        let right = other.text();
        match self.equality {
            Equality::CaselessText => {
                left.len() == right.len() && order::caseless::<Tcl>(left, right).is_eq()
            }
            _ => left == right,
        }
    }

    #[inline(always)]
    fn caseless_hash(&mut self, text: &[u8]) -> std::result::Result<u64, NoMemory> {
        let folding =
            if Tcl::folds_only_ascii() { Folding::AsciiCase } else { Folding::SpellingAndCase };
        // Texts that differ only in the spelling of their characters are not equal, and must not collide.
        Ok(self.hasher.folded::<Tcl>(text, folding)?.wrapping_add(text.len() as u64))
    }
}
