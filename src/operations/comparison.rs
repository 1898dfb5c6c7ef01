//! A search for the keys that are below or above a number. No index helps with that, so it always scans.

use super::State;
use super::query::Query;
use crate::rows::{Table, Tcl, TclMatcher};
use crate::tcl::{Converter, Error, Interp, Numeric, Obj, OwnedObj, Result};
use rustlist_report::clip;
use rustlist_search::{ForeignMatcher, Hits, Scan};
use std::cmp::Ordering;

/// How a key has to compare with the bound.
#[derive(Clone, Copy)]
pub enum Relation {
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Relation {
    fn holds(self, order: Ordering) -> bool {
        match self {
            Relation::Less => order.is_lt(),
            Relation::LessOrEqual => order.is_le(),
            Relation::Greater => order.is_gt(),
            Relation::GreaterOrEqual => order.is_ge(),
        }
    }
}

struct Comparison<'a> {
    relation: Relation,
    bound: Numeric<'a>,
}

/// Adds the rows found to `hits`. Of the `query`, this takes the layout and the scope.
pub fn find(
    state: &State,
    interp: &mut Interp,
    query: &Query,
    list: &Obj,
    relation: Relation,
    bound: &Obj,
    hits: &mut Hits,
) -> Result<()> {
    state.cache.tick_with(list);
    let Some(bound) = interp.converter().numeric(bound) else {
        let shown = clip(bound.text());
        let parts = [br#"expected a number to compare with but got ""#, shown.as_slice(), b"\""];
        return Err(interp.error(&parts, "RUSTLIST PREDICATE NUMBER"));
    };
    let comparison = Comparison { relation, bound };
    let matcher = TclMatcher::Foreign(&comparison);
    let (table, mut converter) = Table::open(interp, list, &query.layout, query.expand_up_to)?;
    table.scan(&mut converter, &matcher, 0..table.rows(), query.scope, hits).map(drop)
}

impl ForeignMatcher<Tcl> for Comparison<'_> {
    fn scan(&self, scan: &mut Scan<Tcl>, converter: &mut Converter) -> Result<()> {
        let Some(bound) = self.bound.small_real() else {
            return scan_by(scan, converter, |key| self.relation.holds(key.compare(self.bound)));
        };
        match self.relation {
            Relation::Less => scan_by(scan, converter, move |key| key.nearest_real() < bound),
            Relation::LessOrEqual => {
                scan_by(scan, converter, move |key| key.nearest_real() <= bound)
            }
            Relation::Greater => scan_by(scan, converter, move |key| key.nearest_real() > bound),
            Relation::GreaterOrEqual => {
                scan_by(scan, converter, move |key| key.nearest_real() >= bound)
            }
        }
    }

    fn may_convert(&self, keys: &[Obj]) -> bool {
        keys.iter().any(|key| key.known_numeric().is_none())
    }
}

#[inline(always)]
fn scan_by(
    scan: &mut Scan<Tcl>,
    converter: &mut Converter,
    test: impl Fn(Numeric) -> bool,
) -> Result<()> {
    // A scan tests its keys in order, each once.
    let mut row = scan.first_row;
    scan.values::<false>(
        #[inline(always)]
        move |key| {
            let Some(number) = converter.numeric(key) else {
                return Err(converter.reader().fail(|interp| no_number(interp, key, row)));
            };
            row += 1;
            Ok(test(number))
        },
    )
}

#[cold]
fn no_number(interp: &Interp, key: &Obj, position: usize) -> Error {
    let place = OwnedObj::integer(position as i64);
    let shown = clip(key.text());
    let parts = [b"expected a number at position ", place.text(), br#" but got ""#, &shown, b"\""];
    interp.error(&parts, &format!("RUSTLIST NUMBER {position}"))
}
