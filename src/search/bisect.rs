//! Binary search. On a list that is not sorted the answer depends on which rows are probed, so the
//! sequence of probes is part of the behaviour.

use super::host::Host;
use super::order;
use std::cmp::Ordering;
use std::ops::{Deref, Range};

/// The value sought, with the order that the list is in.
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
    /// `key` fetches a row's key.
    #[inline(always)]
    pub fn find<H: Host, K: Deref<Target = H::Value>>(
        self,
        host: H,
        target: &Target,
        rows: Range<usize>,
        key: impl Fn(usize) -> Result<K, H::Error>,
    ) -> Result<Option<usize>, H::Error> {
        match *target {
            Target::Plain(text) => {
                self.narrow(rows, move |row| Ok(order::plain::<H>(text, H::text(&*key(row)?))))
            }
            Target::Caseless(text) => {
                self.narrow(rows, move |row| Ok(order::caseless::<H>(text, H::text(&*key(row)?))))
            }
            Target::Dictionary(text) => {
                self.narrow(rows, move |row| Ok(order::dictionary::<H>(text, H::text(&*key(row)?))))
            }
            Target::Integer(number) => {
                self.narrow(rows, move |row| Ok(number.cmp(&host.integer(&*key(row)?)?)))
            }
            Target::Real(number) => self.narrow(rows, move |row| {
                Ok(number.partial_cmp(&host.real(&*key(row)?)?).unwrap_or(Ordering::Greater))
            }),
        }
    }

    #[inline(never)]
    fn narrow<E>(
        self,
        mut open: Range<usize>,
        compare: impl Fn(usize) -> Result<Ordering, E>,
    ) -> Result<Option<usize>, E> {
        let mut equal = None;
        while !open.is_empty() {
            let middle = open.start + (open.len() - 1) / 2;
            let order = compare(middle)?;
            let lies_later = if order.is_eq() {
                equal = Some(middle);
                self.nearest
            } else {
                order.is_gt() != self.decreasing
            };
            if lies_later {
                // Keeps this a branch. The processor then loads the next probe while it waits for
                // this one, which on a long list is worth more than the mispredictions cost.
                std::hint::black_box(());
                open.start = middle + 1;
            } else {
                open.end = middle;
            }
        }
        Ok(if self.nearest { equal.or(open.start.checked_sub(1)) } else { equal })
    }
}
