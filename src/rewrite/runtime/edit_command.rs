//! `::tcl::rustlistEdit command ?arg ...?`, which does what `command ?arg ...?` does.
//!
//! Where that copies a long list, or edits a remembered one, we do the work. Tcl runs any other call
//! as it is, so a short list, an error, a trace and a replaced command are exact by construction.

use crate::cache::Interest;
use crate::compare;
use crate::names::unqualified;
use crate::operations::lsearch::Options;
use crate::operations::query::Style;
use crate::operations::{State, edit};
use crate::search::Hits;
use crate::tcl::{Command, Interp, Obj, OwnedObj, Pristine, Result, dialect};
use std::ops::Range;
use std::rc::Rc;

/// A shorter list is copied sooner than we have made sure that it need not be.
const MIN_LENGTH_IN_PLACE: usize = 48;

#[derive(Clone, Copy, PartialEq)]
enum EditKind {
    Ledit,
    Linsert,
    Lpop,
    Lrange,
    Lreplace,
    Lsearch,
}

impl EditKind {
    #[inline]
    fn named(name: &[u8]) -> Option<EditKind> {
        Some(match unqualified(name) {
            b"ledit" => EditKind::Ledit,
            b"linsert" => EditKind::Linsert,
            b"lpop" => EditKind::Lpop,
            b"lrange" => EditKind::Lrange,
            b"lreplace" => EditKind::Lreplace,
            b"lsearch" => EditKind::Lsearch,
            _ => return None,
        })
    }
}

/// What the command keeps.
pub struct Editor {
    state: Rc<State>,
    /// The words of `trace info execution`, made once.
    trace_query: [OwnedObj; 2],
}

impl Editor {
    pub fn new(state: &Rc<State>) -> Editor {
        Editor { state: state.clone(), trace_query: ["info", "execution"].map(OwnedObj::string) }
    }
}

pub struct Edit;

impl Command for Edit {
    type State = Editor;

    fn run(editor: &Rc<Editor>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, command, arguments @ ..] = words else {
            return Err(interp.wrong_arguments(words, c"command ?arg ...?"));
        };
        let outcome = match EditKind::named(command.text()) {
            Some(kind @ (EditKind::Ledit | EditKind::Lpop)) => {
                edit(editor, interp, kind, command, arguments)
            }
            Some(kind) => copy(editor, interp, kind, command, arguments),
            None => None,
        };
        outcome.unwrap_or_else(|| interp.hand_over(&words[1..]))
    }
}

/// Whether `name` runs the built-in, and nothing would notice that it did not.
fn is_plain_builtin(editor: &Editor, interp: &mut Interp, name: &Obj) -> bool {
    static TRACE: Pristine = Pristine::new(b"trace");
    let Some(function) = interp.function(name) else { return false };
    // Under -compare every lsearch has to be seen.
    let function = if editor.state.is_comparing.get() { function } else { interp.behind(function) };
    let [info, execution] = &editor.trace_query;
    let words = [info.clone(), info.clone(), execution.clone(), name.retained()];
    if !function.is_builtin(unqualified(name.text())) {
        return false;
    }
    let traces = TRACE.call(interp, OwnedObj::as_objs(&words));
    traces.is_ok_and(|traces| interp.reader().length(&traces).ok() == Some(0))
}

/// Runs `ledit` or `lpop` so that the list keeps its index. Like them, this goes by the variable's name.
fn edit(
    editor: &Editor,
    interp: &mut Interp,
    kind: EditKind,
    command: &Obj,
    arguments: &[Obj],
) -> Option<Result<()>> {
    let state = &editor.state;
    if !state.cache.expects_edit() || !is_plain_builtin(editor, interp, command) {
        return None;
    }
    state.cache.tick();
    match (kind, arguments) {
        (EditKind::Ledit, [name, first, last, values @ ..]) => {
            Some(edit::replace(state, interp, name, [first, last], values))
        }
        (EditKind::Lpop, [name] | [name, _]) => {
            Some(edit::pop(state, interp, name, arguments.get(1)))
        }
        _ => None,
    }
}

/// Makes the edited copy that a command returns, out of the list itself.
#[inline]
fn copy(
    editor: &Editor,
    interp: &mut Interp,
    kind: EditKind,
    command: &Obj,
    arguments: &[Obj],
) -> Option<Result<()>> {
    let state = &editor.state;
    let list = match (kind, arguments) {
        (EditKind::Lsearch, [.., list, _]) => list,
        (EditKind::Lsearch, _) => return None,
        _ => arguments.first()?,
    };
    if !is_worth_superseding(state, interp, kind, list)
        || !is_plain_builtin(editor, interp, command)
    {
        return None;
    }
    state.cache.tick();
    let (range, values) = plan(state, interp, kind, arguments)?;
    if editor.state.is_comparing.get() {
        compare::note_spared_copy(interp, list);
    }
    if range.is_empty() && values.is_empty() {
        interp.set_result(list);
        return Some(Ok(()));
    }
    let copy = edit::spliced_copy(state, interp, list, range, values);
    Some(copy.map(|copy| interp.set_result(&copy)))
}

/// Whether the list is long, and seems to have no owners but its variable, this call and the cache.
#[inline]
fn is_worth_superseding(state: &State, interp: &Interp, kind: EditKind, list: &Obj) -> bool {
    // Where nothing is removed or added, Tcls differ on whether a list keeps its spelling.
    let is_long = list.is_list()
        && list.known_text().is_none()
        && interp.reader().length(list).is_ok_and(|length| length >= MIN_LENGTH_IN_PLACE);
    is_long
        && match state.cache.interest_in(list) {
            Interest::None if kind == EditKind::Lrange && dialect::SHARES_RANGES => false,
            Interest::None | Interest::Watches => list.references() == 2,
            Interest::Holds => list.references() == 3,
        }
}

fn position_within(interp: &mut Interp, index: &Obj, length: usize) -> Option<usize> {
    usize::try_from(interp.try_index(index, length)?).ok().filter(|&position| position < length)
}

/// The one splice that turns the list into the command's result, if there is plainly one.
fn plan<'a>(
    state: &State,
    interp: &mut Interp,
    kind: EditKind,
    arguments: &'a [Obj],
) -> Option<(Range<usize>, &'a [Obj])> {
    if let (EditKind::Lsearch, [switches @ .., list, pattern]) = (kind, arguments) {
        let run = interp
            .preserving_state(|interp| matching_run(state, interp, switches, list, pattern))?;
        return Some((run, &[]));
    }
    let length = interp.reader().quiet().length(arguments.first()?).ok()?;
    match (kind, &arguments[1..]) {
        (EditKind::Linsert, [index, values @ ..]) if !values.is_empty() => {
            position_within(interp, index, length + 1).map(|at| (at..at, values))
        }
        (EditKind::Lreplace, [first, last, values @ ..]) => {
            Some((range_within(interp, first, last, length)?, values))
        }
        (EditKind::Lrange, [first, last]) => {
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
