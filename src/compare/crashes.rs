//! The calls that are known to bring the built-in `lsearch` down.

use crate::operations::lsearch::{MAX_EXPANDED, Options};
use crate::operations::query::Style;
use crate::rows::Regexps;
use crate::tcl::{Interp, Obj, dialect};

pub enum Forecast {
    /// The options have been read.
    Search,
    /// The options are wrong, and the interpreter has our error.
    Refusal,
    Crash,
}

/// What the built-in would make of a call. This reads the `switches` into `options`.
#[inline]
pub fn forecast<'a>(
    interp: &mut Interp,
    options: &mut Options<'a>,
    switches: &'a [Obj],
    list: &Obj,
    pattern: &Obj,
) -> Forecast {
    let is_huge = |word: &Obj| {
        word.is_abstract_list()
            && interp.reader().length(word).is_ok_and(|length| length > MAX_EXPANDED)
    };
    if switches.iter().chain([list]).any(is_huge) {
        return Forecast::Crash;
    }
    if options.read(interp, switches).is_err() {
        return Forecast::Refusal;
    }
    let query = &options.query;
    if options.check(interp).is_err() {
        return if query.layout.path.len() > 1 { Forecast::Crash } else { Forecast::Refusal };
    }
    let is_before_empty_list = dialect::CRASHES_BEFORE_EMPTY_LIST
        && query.start.is_some_and(|start| {
            interp.reader().quiet().length(list).is_ok_and(|length| length == 0)
                && interp.try_index(start, 0).is_some_and(|start| start < 0)
        });
    let is_bad_regexp = query.style == Style::Regexp && Regexps::crashes_host(pattern.text());
    if is_before_empty_list || is_bad_regexp { Forecast::Crash } else { Forecast::Search }
}
