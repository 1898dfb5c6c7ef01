//! Binary search. On a list that is not sorted the answer depends on which rows are probed, so the
//! sequence of probes is part of the behaviour.

use super::order;
use super::values::Values;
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

impl Sorted {
    /// `key` fetches a row's key. `keys`, if not empty, has them all, and serves for prefetching.
    #[inline(always)]
    pub fn find<V: Values, K: Deref<Target = V::Value>>(
        self,
        converter: &mut V::Converter<'_>,
        target: &Target,
        rows: Range<usize>,
        keys: &[V::Value],
        key: impl Fn(&mut V::Converter<'_>, usize) -> Result<K, V::Error>,
    ) -> Result<Option<usize>, V::Error> {
        match *target {
            Target::Plain(text) => self.narrow::<V, _>(
                rows,
                keys,
                #[inline(always)]
                move |row| Ok(order::plain::<V>(text, V::text(&*key(converter, row)?))),
            ),
            Target::Caseless(text) => self.narrow::<V, _>(
                rows,
                keys,
                #[inline(always)]
                move |row| Ok(order::caseless::<V>(text, V::text(&*key(converter, row)?))),
            ),
            Target::Dictionary(text) => self.narrow::<V, _>(
                rows,
                keys,
                #[inline(always)]
                move |row| Ok(order::dictionary::<V>(text, V::text(&*key(converter, row)?))),
            ),
            Target::Integer(number) => self.narrow::<V, _>(
                rows,
                keys,
                #[inline(always)]
                move |row| {
                    let key = key(converter, row)?;
                    Ok(number.cmp(&V::integer(converter, &key)?))
                },
            ),
            Target::Real(number) => self.narrow::<V, _>(
                rows,
                keys,
                #[inline(always)]
                move |row| {
                    let key = key(converter, row)?;
                    Ok(number.partial_cmp(&V::real(converter, &key)?).unwrap_or(Ordering::Greater))
                },
            ),
        }
    }

    #[inline(always)]
    fn narrow<V: Values, E>(
        self,
        mut open: Range<usize>,
        keys: &[V::Value],
        mut compare: impl FnMut(usize) -> Result<Ordering, E>,
    ) -> Result<Option<usize>, E> {
        let mut equal = None;
        let cold_span = keys.len() / WARM_KEYS;
        while !open.is_empty() {
            let span = open.end - open.start;
            let middle = open.start + (span - 1) / 2;
            if (3..cold_span).contains(&span) {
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
