//! The command that makes the result of `lreplace` and its like out of the list itself.

use crate::cache::{MIN_LENGTH, Tracking};
use crate::operations::lsearch::Options;
use crate::operations::query::Style;
use crate::operations::{State, edit};
use crate::rewrite::shared::{RewriteState, SiteCommand, superseding};
use crate::tcl::{Interp, Obj, Result, Tail, TailCommand, dialect};
use rustlist_script::idioms::SHORTEST_SUPERSEDED;
use rustlist_script::names::unqualified;
use rustlist_search::Hits;
use std::ops::Range;
use std::rc::Rc;

const _: () = assert!(SHORTEST_SUPERSEDED == superseding::MIN_LENGTH);

pub const COMMANDS: &[SiteCommand] = &[SiteCommand::with_tail::<Edit>(c"::tcl::rustlistEdit")];

#[derive(Clone, Copy, PartialEq)]
enum CopyKind {
    Linsert,
    Lrange,
    Lreplace,
    Lsearch,
}

impl CopyKind {
    #[inline]
    fn named(name: &[u8]) -> Option<CopyKind> {
        Some(match unqualified(name) {
            b"linsert" => CopyKind::Linsert,
            b"lrange" => CopyKind::Lrange,
            b"lreplace" => CopyKind::Lreplace,
            b"lsearch" => CopyKind::Lsearch,
            _ => return None,
        })
    }
}

/// `::tcl::rustlistEdit command ?arg ...?`, which does what `command ?arg ...?` does.
struct Edit;

impl TailCommand for Edit {
    type State = RewriteState;

    fn run(rewriting: &Rc<RewriteState>, interp: &mut Interp, words: &[Obj]) -> Result<Tail> {
        let [_, command, arguments @ ..] = words else {
            return Err(interp.wrong_arguments(words, c"command ?arg ...?"));
        };
        let Some(builtin) = rewriting.builtins.plain(interp, command) else {
            return Ok(Tail::HandOver(1));
        };
        let Some(kind) = CopyKind::named(command.text()) else { return Ok(Tail::Call(builtin)) };
        let in_place = |interp: &mut Interp| copy(rewriting, interp, kind, arguments);
        let outcome = match rewriting.monitor.get().filter(|_| kind == CopyKind::Lsearch) {
            None => in_place(interp),
            Some(monitor) if has_long_list(interp, arguments) => {
                Some(monitor.filter(&rewriting.state, interp, &words[1..], &in_place))
            }
            // A monitor may repeat the search of a short list, for which that has to stay as it is.
            Some(_) => None,
        };
        Ok(outcome.transpose()?.map_or(Tail::Call(builtin), |()| Tail::Done))
    }
}

fn has_long_list(interp: &Interp, arguments: &[Obj]) -> bool {
    let [.., list, _] = arguments else { return false };
    interp.reader().ready_elements(list).is_some_and(|all| all.len() >= MIN_LENGTH)
}

/// Makes the edited copy that a command returns, out of the list itself.
#[inline]
fn copy(
    rewriting: &RewriteState,
    interp: &mut Interp,
    kind: CopyKind,
    arguments: &[Obj],
) -> Option<Result<()>> {
    let state = &rewriting.state;
    let list = match (kind, arguments) {
        (CopyKind::Lsearch, [.., list, _]) => list,
        (CopyKind::Lsearch, _) => return None,
        _ => arguments.first()?,
    };
    let length = superseding::length_if_worthwhile(state, interp, list)?;
    let is_quick_already = kind == CopyKind::Lrange
        && dialect::SHARES_RANGES
        && state.cache.tracking_of(list) == Tracking::None;
    if is_quick_already {
        return None;
    }
    let (range, values) = plan(state, interp, kind, arguments, length)?;
    Some(match kind {
        CopyKind::Lsearch => superseding::supersede(state, interp, list, range, values),
        _ => superseding::set_result(rewriting, interp, list, range, values),
    })
}

fn position_within(interp: &mut Interp, index: &Obj, length: usize) -> Option<usize> {
    usize::try_from(interp.try_index(index, length)?).ok().filter(|&position| position < length)
}

/// The one splice that turns the list into the command's result, if there is plainly one.
fn plan<'a>(
    state: &State,
    interp: &mut Interp,
    kind: CopyKind,
    arguments: &'a [Obj],
    length: usize,
) -> Option<(Range<usize>, &'a [Obj])> {
    if let (CopyKind::Lsearch, [switches @ .., list, pattern]) = (kind, arguments) {
        let run = interp
            .preserving_state(|interp| matching_run(state, interp, switches, list, pattern))?;
        return Some((run, &[]));
    }
    match (kind, &arguments[1..]) {
        (CopyKind::Linsert, [index, values @ ..]) if !values.is_empty() => {
            position_within(interp, index, length + 1).map(|at| (at..at, values))
        }
        (CopyKind::Lreplace, [first, last, values @ ..]) => {
            // Past the end, Tcls differ. Before the beginning is where a failed search points.
            let first = interp.try_index(first, length).filter(|&first| first < length as i64)?;
            Some((edit::clamped(first, interp.try_index(last, length)?, length), values))
        }
        (CopyKind::Lrange, [first, last]) => {
            let kept =
                range_within(interp, first, last, length).filter(|kept| kept.len() > length / 2)?;
            match (kept.start, kept.end == length) {
                (0, _) => Some((kept.end..length, &[])),
                (start, true) => Some((0..start, &[])),
                _ => None,
            }
        }
        _ => None,
    }
}

fn range_within(
    interp: &mut Interp,
    first: &Obj,
    last: &Obj,
    length: usize,
) -> Option<Range<usize>> {
    let first = position_within(interp, first, length)?;
    let last = position_within(interp, last, length)?;
    (first <= last).then_some(first..last + 1)
}

/// What `lsearch -all -inline -not` leaves out, if that is one stretch of elements.
fn matching_run(
    state: &State,
    interp: &mut Interp,
    switches: &[Obj],
    list: &Obj,
    pattern: &Obj,
) -> Option<Range<usize>> {
    let mut options = Options::new();
    options.read(interp, switches).and_then(|()| options.check(interp)).ok()?;
    let query = &mut options.query;
    let is_filter = query.scope.all && query.scope.negate && options.inline && !options.subindices;
    if !is_filter
        || query.layout.stride > 1
        || query.start.is_some()
        || query.style == Style::Sorted
    {
        return None;
    }
    query.scope.negate = false;
    let mut hits = Hits::default();
    query.find(state, interp, list, pattern, &mut hits).ok()?;
    let first = hits.first().unwrap_or(0);
    let end = first + hits.count();
    hits.try_for_each_run(|run| if run.end <= end { Ok(()) } else { Err(()) }).ok()?;
    Some(first..end)
}
