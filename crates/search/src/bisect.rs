//! Binary search. On a list that is not sorted the answer depends on which rows are probed, so the
//! sequence of probes is part of the behaviour.

use super::values::Values;
use super::{LookUp, order};
use std::cmp::Ordering;
use std::ops::{Deref, Range};

/// Every search begins with some of the same few keys, and this many stay in the processor's cache.
const WARM_KEYS: usize = 1 << 10;

/// The value sought, with the order that the list is in.
#[derive(Clone, Copy)]
pub enum Target<'a> {
    Plain(&'a [u8]),
    Caseless(&'a [u8]),
    Dictionary(&'a [u8]),
    Integer(i64),
    Real(f64),
}

#[derive(Clone, Copy, Default)]
pub struct Sorted {
    pub decreasing: bool,
    /// Find the last row that is not after the target, instead of the first that equals it.
    pub nearest: bool,
}

#[inline(always)]
fn by_real(sought: f64, key: f64) -> Ordering {
    match (sought < key, sought == key) {
        (true, _) => Ordering::Less,
        (_, true) => Ordering::Equal,
        _ => Ordering::Greater,
    }
}

/// A key is missing, or has yet to become a number.
struct NotReady;

impl Sorted {
    /// `key` fetches a row's key.
    #[inline(always)]
    pub fn find<V: Values, K: Deref<Target = V::Value>>(
        self,
        converter: &mut V::Converter<'_>,
        target: Target,
        rows: Range<usize>,
        key: impl Fn(&mut V::Converter<'_>, usize) -> Result<K, V::Error>,
    ) -> Result<Option<usize>, V::Error> {
        self.narrow::<V, _>(rows, &[], |row| {
            let key = key(converter, row)?;
            Ok(match target {
                Target::Plain(text) => order::plain::<V>(text, V::text(&key)),
                Target::Caseless(text) => order::caseless::<V>(text, V::text(&key)),
                Target::Dictionary(text) => order::dictionary::<V>(text, V::text(&key)),
                Target::Integer(number) => number.cmp(&V::integer(converter, &key)?),
                Target::Real(number) => by_real(number, V::real(converter, &key)?),
            })
        })
    }

    /// As [`Sorted::find`], with a loop for each order, as long as no key has to be converted. `key` may give
    /// up on any of so many `rows`. `keys`, if not empty, has them all.
    #[inline(always)]
    pub fn find_among_ready<'k, V: Values<Value: 'k>>(
        self,
        target: Target,
        keys: &[V::Value],
        rows: usize,
        key: impl Fn(usize) -> Option<&'k V::Value>,
    ) -> LookUp {
        macro_rules! narrow_by {
            (|$key:ident| $order:expr) => {
                self.narrow::<V, _>(
                    0..rows,
                    keys,
                    #[inline(always)]
                    move |row| {
                        let $key = key(row).ok_or(NotReady)?;
                        Ok($order)
                    },
                )
            };
        }
        let found: Result<_, NotReady> = match target {
            Target::Plain(text) => {
                narrow_by!(|key| order::plain::<V>(text, V::text(key)))
            }
            Target::Caseless(text) => {
                narrow_by!(|key| order::caseless::<V>(text, V::text(key)))
            }
            Target::Dictionary(text) => {
                narrow_by!(|key| order::dictionary_of_unrelated::<V>(text, V::text(key)))
            }
            Target::Integer(number) => {
                narrow_by!(|key| number.cmp(&V::known_integer(key).ok_or(NotReady)?))
            }
            Target::Real(number) => {
                narrow_by!(|key| by_real(number, V::known_real(key).ok_or(NotReady)?))
            }
        };
        found.map_or(LookUp::Unknown, LookUp::from)
    }

    /// `keys`, if not empty, has what `compare` reads first for each row, and serves for prefetching.
    /// This is out of line, so that each order's loop has the registers to itself.
    #[inline(never)]
    fn narrow<V: Values, E>(
        self,
        mut open: Range<usize>,
        keys: &[V::Value],
        mut compare: impl FnMut(usize) -> Result<Ordering, E>,
    ) -> Result<Option<usize>, E> {
        let mut equal = None;
        let cold_span = keys.len() / WARM_KEYS;
        while !open.is_empty() {
            let middle = (open.start + open.end - 1) / 2;
            if open.end - open.start < cold_span && middle > open.start {
                // The two keys that may be probed next.
                V::prefetch(&keys[(open.start + middle - 1) / 2]);
                V::prefetch(&keys[(middle + open.end) / 2]);
            }
            let order = compare(middle)?;
            let lies_later = if order.is_eq() {
                equal = Some(middle);
                self.nearest
            } else {
                order.is_gt() != self.decreasing
            };
            if lies_later {
                // Keeps this a branch. The processor then loads the next probe while it waits for
                // this one, which is worth more than the mispredictions cost.
                std::hint::black_box(());
                open.start = middle + 1;
            } else {
                open.end = middle;
            }
        }
        Ok(if self.nearest { equal.or(open.start.checked_sub(1)) } else { equal })
    }
}
