//! The search core: matchers, scans, bisection and sorting. It is safe Rust and knows no Tcl; what it
//! needs from the host comes through the traits in [`values`].

#![forbid(unsafe_code)]

mod bisect;
pub mod brief;
pub mod characters;
mod equality;
pub mod glob;
mod hits;
mod literal;
mod matcher;
mod needle;
pub mod order;
pub mod regexp;
mod scan;
mod sieve;
pub mod silhouette;
pub mod sort;
pub mod text_list;
pub mod values;

#[cfg(any(test, feature = "testing"))]
pub mod testing;

pub use bisect::{Sorted, Target};
pub use brief::LookUp;
pub use glob::Glob;
pub use glob::long::{LONGEST_READ, is_worth_reading};
pub use hits::Hits;
pub use matcher::{Clue, ForeignMatcher, Matcher};
pub use scan::{Scan, Scope};
pub use sieve::Sieve;
