//! The places where a site may be. Most scripts, and most parts of the others, have none and are not parsed.

use super::syntax::is_space;
use memchr::memmem::Finder;
use std::ops::Range;
use std::sync::LazyLock;

/// Ascending positions.
pub struct Hints(Vec<usize>);

type Finders<const N: usize> = LazyLock<[Finder<'static>; N]>;

static OPERATORS: Finders<2> = LazyLock::new(|| ["in", "ni"].map(Finder::new));
static COPYING: Finders<3> = LazyLock::new(|| ["lreplace", "linsert", "lrange"].map(Finder::new));
static SEARCHING: Finders<1> = LazyLock::new(|| ["lsearch"].map(Finder::new));
static EDITING: Finders<4> =
    LazyLock::new(|| ["lappend", "lset", "ledit", "lpop"].map(Finder::new));

fn occurrences<'a>(finders: &'a [Finder], text: &'a [u8]) -> impl Iterator<Item = usize> + 'a {
    finders.iter().flat_map(|finder| finder.find_iter(text))
}

/// Whether the two letters at `at` are a word of their own, followed by what may be a list.
fn may_be_operator(text: &[u8], at: usize) -> bool {
    let next = text[at + 2..].iter().find(|&&byte| !is_space(byte) && byte != b'\\');
    matches!(next, Some(b'$' | b'[' | b'"' | b'(')) && at > 0 && !text[at - 1].is_ascii_alphabetic()
}

impl Hints {
    /// `None` if the text has no site.
    pub fn of(text: &[u8]) -> Option<Hints> {
        let mut positions: Vec<usize> =
            occurrences(&*OPERATORS, text).filter(|&at| may_be_operator(text, at)).collect();
        positions.extend(occurrences(&*SEARCHING, text));
        if !positions.is_empty() {
            positions.extend(occurrences(&*EDITING, text));
        }
        positions.extend(occurrences(&*COPYING, text));
        positions.sort_unstable();
        (!positions.is_empty()).then_some(Hints(positions))
    }

    pub fn any_in(&self, range: &Range<usize>) -> bool {
        let first = self.0.partition_point(|&position| position < range.start);
        self.0.get(first).is_some_and(|&position| position < range.end)
    }
}
