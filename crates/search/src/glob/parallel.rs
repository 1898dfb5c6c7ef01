//! A glob of up to 63 items as an automaton in one word, for when many texts are to be matched.
//! Bit `n` of the state says that the first `n` items fit the text so far.

use super::interpreter::Pattern;
use crate::values::Unicode;

pub struct Parallel {
    /// For each ASCII character, bit `n + 1` if item `n` accepts it.
    accepting: [u64; 128],
    /// Where each item is in the pattern.
    items: Vec<usize>,
    /// The states that a `*` follows, which any character keeps alive.
    starred: u64,
}

impl Parallel {
    /// `None` if the pattern has too many items. Its brackets do not fork.
    pub fn new<U: Unicode, const NOCASE: bool>(
        pattern: &Pattern<U, NOCASE>,
    ) -> Option<Box<Parallel>> {
        let mut parallel =
            Box::new(Parallel { accepting: [0; 128], items: Vec::new(), starred: 0 });
        let mut at = 0;
        while let Some(&byte) = pattern.bytes.get(at) {
            if byte == b'*' {
                parallel.starred |= 1 << parallel.items.len();
            } else if parallel.items.len() == 63 {
                return None;
            } else {
                parallel.items.push(at);
            }
            at = pattern.item_end(at);
        }
        for byte in 0..128 {
            parallel.accepting[usize::from(byte)] =
                parallel.accepts(pattern, pattern.read(&[byte], 0)?.0);
        }
        Some(parallel)
    }

    fn accepts<U: Unicode, const NOCASE: bool>(
        &self,
        pattern: &Pattern<U, NOCASE>,
        character: u32,
    ) -> u64 {
        let items = self.items.iter().rev();
        items.fold(0, |mask, &at| (mask | u64::from(pattern.step(at, character).is_some())) << 1)
    }

    /// False if the text does not end as the items after the last `*` demand.
    #[inline(always)]
    pub fn tail_may_fit(&self, text: &[u8]) -> bool {
        let last_star = self.starred.checked_ilog2().unwrap_or(0) as usize;
        for (item, &byte) in (last_star + 1..self.items.len() + 1).rev().zip(text.iter().rev()) {
            match self.accepting.get(usize::from(byte)) {
                Some(accepting) if accepting >> item & 1 == 0 => return false,
                Some(_) => {}
                None => break,
            }
        }
        true
    }

    #[inline]
    pub fn matches(&self, text: &[u8]) -> Option<bool> {
        let mut state = 1u64;
        let whole = 1 << self.items.len();
        for part in text.chunks(16) {
            // Wide characters are left to the matcher that tests only the items it reaches.
            if !part.is_ascii() {
                return None;
            }
            for &byte in part {
                state = (state << 1 & self.accepting[usize::from(byte & 0x7f)])
                    | (state & self.starred);
            }
            if state == 0 || state & whole & self.starred != 0 {
                break;
            }
        }
        Some(state & whole != 0)
    }
}
