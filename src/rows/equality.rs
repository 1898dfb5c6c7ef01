//! When two keys are equal, and hashing them so that equal ones agree.

use crate::allocation::{self, NoMemory};
use foldhash::fast::FixedState;
use rustlist_search::characters::{is_ascii, respell};
use rustlist_search::sort::leading_bytes;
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
    /// Case, and those between two spellings of one character.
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
    if folding == Folding::AsciiCase || is_ascii(text) {
        allocation::reserve(out, text.len())?;
        out.extend(text.iter().map(u8::to_ascii_lowercase));
    } else {
        // A stray byte can stand for a character of three.
        allocation::reserve(out, 3 * text.len())?;
        respell::<U>(text, |byte| out.push(byte));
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
        if folding == Folding::AsciiCase || is_ascii(text) {
            return Ok(self.in_ascii_lowercase(text));
        }
        self.folded.clear();
        append_folded::<U>(&mut self.folded, text, folding)?;
        Ok(self.in_ascii_lowercase(&self.folded))
    }

    /// Lowers a block at a time, in registers. The last block overlaps the one before.
    #[inline(always)]
    fn in_ascii_lowercase(&self, text: &[u8]) -> u64 {
        let mut hasher = self.state.build_hasher();
        let mut add = |block: [u8; 16]| {
            hasher.write_u128(u128::from_le_bytes(block.map(|byte| byte.to_ascii_lowercase())));
        };
        match text.last_chunk() {
            Some(&last) => {
                text[..text.len() - 1].as_chunks().0.iter().copied().for_each(&mut add);
                add(last);
            }
            None => add(leading_bytes(text).to_le_bytes()),
        }
        hasher.write_usize(text.len());
        hasher.finish()
    }
}
