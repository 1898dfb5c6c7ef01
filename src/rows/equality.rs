//! When two keys are equal, and hashing them so that equal ones agree.

use crate::allocation::{self, NoMemory};
use foldhash::fast::FixedState;
use rustlist_search::characters::{is_ascii, respell};
use rustlist_search::values::Unicode;
use std::hash::{BuildHasher, Hasher, RandomState};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Equality {
    Text,
    CaselessText,
    Integer,
    Real,
}

/// The differences between texts that are taken out before they are hashed or packed.
#[derive(Clone, Copy, PartialEq)]
pub enum Folding {
    /// Those between two spellings of one character.
    Spelling,
    SpellingAndCase,
    /// Only the case of ASCII letters.
    AsciiCase,
}

/// Appends the one text that all share which differ from `text` only by `folding`.
#[inline(always)]
pub fn append_folded<U: Unicode>(
    out: &mut Vec<u8>,
    text: &[u8],
    folding: Folding,
) -> Result<(), NoMemory> {
    let nocase = folding != Folding::Spelling;
    if folding == Folding::AsciiCase || is_ascii(text) {
        allocation::reserve(out, text.len())?;
        out.extend(text.iter().map(|byte| if nocase { byte.to_ascii_lowercase() } else { *byte }));
    } else {
        // A stray byte can stand for a character of three.
        allocation::reserve(out, 3 * text.len())?;
        respell::<U>(text, nocase, |byte| out.push(byte));
    }
    Ok(())
}

/// Bits that two real numbers share just if they are equal.
#[inline(always)]
pub fn real_bits(number: f64) -> u64 {
    // Adding zero turns -0 into 0, which it equals.
    (number + 0.0).to_bits()
}

pub struct KeyHasher {
    state: FixedState,
    folded: Vec<u8>,
}

impl KeyHasher {
    /// A seed is random, so that nobody can choose keys that collide.
    pub fn new_seed() -> u64 {
        RandomState::new().hash_one(0)
    }

    #[inline(always)]
    pub fn new(seed: u64) -> KeyHasher {
        KeyHasher { state: FixedState::with_seed(seed), folded: Vec::new() }
    }

    #[inline(always)]
    pub fn bytes(&self, bytes: &[u8]) -> u64 {
        let mut hasher = self.state.build_hasher();
        hasher.write(bytes);
        hasher.finish()
    }

    #[inline(always)]
    pub fn folded<U: Unicode>(&mut self, text: &[u8], folding: Folding) -> Result<u64, NoMemory> {
        if folding == Folding::Spelling && is_ascii(text) {
            return Ok(self.bytes(text));
        }
        self.folded.clear();
        append_folded::<U>(&mut self.folded, text, folding)?;
        Ok(self.bytes(&self.folded))
    }
}
