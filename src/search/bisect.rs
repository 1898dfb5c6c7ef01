//! Binary search. On a list that is not sorted the answer depends on which rows are probed, so the
//! sequence of probes is part of the behaviour.

use super::host::{Host, Rows};
use super::order;
use std::cmp::Ordering;
use std::ops::Range;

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
    #[inline]
    pub fn find<H: Host>(
        self,
        target: &Target,
        rows: &impl Rows<H>,
        range: Range<usize>,
    ) -> Result<Option<usize>, H::Error> {
        let host = rows.host();
        match *target {
            Target::Plain(text) => {
                self.narrow(rows, range, |key| Ok(order::plain::<H>(text, H::text(key))))
            }
            Target::Caseless(text) => {
                self.narrow(rows, range, |key| Ok(order::caseless::<H>(text, H::text(key))))
            }
            Target::Dictionary(text) => {
                self.narrow(rows, range, |key| Ok(order::dictionary::<H>(text, H::text(key))))
            }
            Target::Integer(number) => {
                self.narrow(rows, range, |key| Ok(number.cmp(&host.integer(key)?)))
            }
            Target::Real(number) => self.narrow(rows, range, |key| {
                Ok(number.partial_cmp(&host.real(key)?).unwrap_or(Ordering::Greater))
            }),
        }
    }

    #[inline(never)]
    fn narrow<H: Host>(
        self,
        rows: &impl Rows<H>,
        mut open: Range<usize>,
        compare: impl Fn(&H::Value) -> Result<Ordering, H::Error>,
    ) -> Result<Option<usize>, H::Error> {
        let mut equal = None;
        while !open.is_empty() {
            let middle = open.start + (open.len() - 1) / 2;
            let order = rows.with_key(middle, &compare)?;
            let lies_later = if order.is_eq() {
                equal = Some(middle);
                self.nearest
            } else {
                order.is_gt() != self.decreasing
            };
            if lies_later {
                open.start = middle + 1;
            } else {
                open.end = middle;
            }
        }
        Ok(if self.nearest { equal.or(open.start.checked_sub(1)) } else { equal })
    }
}
