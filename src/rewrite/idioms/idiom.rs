//! What the table has of each idiom.

use crate::rewrite::finder::Rule;
#[cfg(has_tcl)]
use crate::rewrite::work::SiteCommand;

pub struct Idiom {
    pub rule: Rule,
    /// The commands that its forms call. The fuzzer has the text alone.
    #[cfg(has_tcl)]
    pub commands: &'static [SiteCommand],
}
