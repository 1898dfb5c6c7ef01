//! Scans for the keys that equal a text or a number.
//!
//! One tight loop *marks* the keys of a block that may be equal. It converts nothing, so it may run past the answer.
//! Another then decides the marked keys in order.

use super::literal::Literal;
use super::scan::{Block, Scan, Want};
use super::values::{Reading, Values};

/// So many keys are sampled, in one block of so many, to choose how texts are marked.
const SAMPLED_KEYS: usize = 16;
const BLOCKS_PER_SAMPLE: usize = 8;
/// If so many keys of a block have a literal's landmark and yet differ, another is chosen.
const MOST_FALSE_MARKS: usize = 4;

/// True, for a key that is not ready to be judged. The call keeps that branch out of the loop's way.
#[cold]
#[inline(always)]
fn undecided() -> bool {
    true
}

/// The marks that `is_equal` confirms, up to the first if only that is wanted.
#[inline(always)]
fn confirm<V: Values>(
    block: &Block<V>,
    mut marks: u64,
    want: Want,
    mut is_equal: impl FnMut(&V::Value) -> Result<bool, V::Error>,
) -> Result<u64, V::Error> {
    let mut matching = 0;
    while marks != 0 {
        let index = marks.trailing_zeros() as usize;
        if is_equal(&block.keys[index])? {
            matching |= 1 << index;
            if want == Want::FirstHit {
                break;
            }
        }
        marks &= marks - 1;
    }
    Ok(matching)
}

/// What tells most keys of a list from the sought text.
#[derive(Clone, Copy)]
enum Sign {
    Length,
    /// The length and a few bytes. So many keys have the length that confirming each would be slow.
    Landmark,
    /// The keys are integers that have no text, and need none.
    Number,
}

/// The sign that suits a few keys of `block`, and how many of those have this `length`.
#[inline(always)]
fn sample<V: Values>(block: &Block<V>, length: usize) -> (Sign, usize) {
    let keys = &block.keys[..block.keys.len().min(SAMPLED_KEYS)];
    let fits = |key: &&V::Value| V::known_text(key).is_some_and(|text| text.len() == length);
    match keys.iter().filter(fits).count() {
        0 if V::known_text(&keys[keys.len() - 1]).is_none() => (Sign::Number, 0),
        0 => (Sign::Length, 0),
        fitting => (Sign::Landmark, fitting),
    }
}

/// Marks the keys that have the length of `text`, and its `N` bytes from `offset` or else its last. `case_bit` is
/// ignored in each byte.
#[inline(always)]
fn mark_by_landmark<V: Values, const N: usize>(
    block: &Block<V>,
    text: &[u8],
    offset: usize,
    case_bit: u8,
) -> u64 {
    let length = text.len();
    let offset = offset.min(length - N);
    let as_word = move |bytes: [u8; N]| {
        let mut word = [0; 8];
        word[..N].copy_from_slice(&bytes);
        u64::from_le_bytes(word) | u64::from_le_bytes([case_bit; 8])
    };
    let own: [u8; N] = std::array::from_fn(|place| text[offset + place]);
    let landmark = as_word(own);
    // Stands in for a key of another length, and differs from the landmark in every byte.
    let other = &own.map(|byte| !byte);
    block.marks::<true>(
        #[inline(always)]
        move |key: &V::Value| match V::bytes_or(key, length, offset, other) {
            Some(bytes) => as_word(bytes) == landmark,
            None => undecided(),
        },
    )
}

impl<V: Values> Scan<'_, V> {
    /// With `NOCASE`, ASCII letters match in either case.
    #[inline(never)]
    pub fn equal_to<const NOCASE: bool>(&mut self, text: &[u8]) -> Result<(), V::Error> {
        let literal = Literal::new(text, NOCASE);
        // The loops below give a text to each key up to one that is equal.
        if self.scope.want() == Want::FirstMiss || self.reading != Reading::Plain {
            return self.texts(|key| literal.equals(key));
        }
        let length = text.len();
        let case_bit = if NOCASE { 0x20 } else { 0 };
        // Any number will do for a text that is none, since a mark is only a proposal.
        let number = literal.as_integer().unwrap_or(i64::MIN);
        let mut offset = usize::MAX;
        let mut sign = Sign::Length;
        let mut fitting = 0;
        let mut blocks = 0;
        let mut texts_read = 0;
        self.by_block(
            #[inline(always)]
            |block, want| {
                if blocks % BLOCKS_PER_SAMPLE == 0 {
                    (sign, fitting) = sample(&block, length);
                }
                blocks += 1;
                texts_read += fitting * block.keys.len() / SAMPLED_KEYS;
                let marks = match (sign, length) {
                    (Sign::Landmark, 8..) => {
                        mark_by_landmark::<V, 8>(&block, text, offset, case_bit)
                    }
                    (Sign::Landmark, 4..) => {
                        mark_by_landmark::<V, 4>(&block, text, offset, case_bit)
                    }
                    (Sign::Landmark, 1..) => {
                        mark_by_landmark::<V, 1>(&block, text, offset, case_bit)
                    }
                    (Sign::Number, _) => {
                        block.marks::<false>(move |key| match V::known_text(key) {
                            None => {
                                V::known_integer(key).map_or_else(undecided, |own| own == number)
                            }
                            Some(_) => undecided(),
                        })
                    }
                    _ => block.marks::<false>(move |key| {
                        V::known_text(key).map_or_else(undecided, |text| text.len() == length)
                    }),
                };
                let mut false_marks = 0;
                confirm(
                    &block,
                    marks,
                    want,
                    #[inline(always)]
                    |key| {
                        let key = V::text(key);
                        if literal.equals(key) {
                            return Ok(true);
                        }
                        false_marks += 1;
                        match sign {
                            _ if false_marks != MOST_FALSE_MARKS => {}
                            Sign::Landmark => offset = literal.departure(key),
                            Sign::Length | Sign::Number => blocks = 0,
                        }
                        Ok(false)
                    },
                )
            },
        )?;
        self.texts_read = texts_read;
        Ok(())
    }

    /// `known` reads a key that is a number already, and `read` any other.
    #[inline(never)]
    pub fn equal_to_number<N: Copy + PartialEq>(
        &mut self,
        number: N,
        known: impl Fn(&V::Value) -> Option<N> + Copy,
        mut read: impl FnMut(&V::Value) -> Result<N, V::Error>,
    ) -> Result<(), V::Error> {
        if self.scope.want() == Want::FirstMiss {
            return self.values::<false>(move |key| Ok(read(key)? == number));
        }
        self.by_block(
            #[inline(always)]
            |block, want| {
                let marks = block.marks::<false>(move |key| {
                    known(key).map_or_else(undecided, |own| own == number)
                });
                confirm(&block, marks, want, |key| Ok(read(key)? == number))
            },
        )
    }
}
