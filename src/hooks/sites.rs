//! The commands that do the work of a rewritten site.

use super::Hooks;
use super::guards::{MayAssign, MayEdit};
use super::introspection::RestoreArguments;
use crate::compare;
use crate::engine::lsearch::Options;
use crate::engine::query::Style;
use crate::engine::{State, edit, lset, text};
use crate::search::Hits;
use crate::tcl::{Command, Interp, Obj, Result};
use std::ops::Range;
use std::rc::Rc;

pub fn register(hooks: &Rc<Hooks>, interp: &mut Interp) {
    interp.register::<Membership<true>>(c"::tcl::mathfunc::rustlistIn", hooks);
    interp.register::<Membership<false>>(c"::tcl::mathfunc::rustlistNi", hooks);
    interp.register::<MayEdit>(c"::rustlist::mayEdit", hooks);
    interp.register::<MayAssign>(c"::rustlist::mayAssign", hooks);
    interp.register::<EditVariable>(c"::rustlist::edit", hooks);
    interp.register::<Assign>(c"::rustlist::assign", hooks);
    interp.register::<RestoreArguments>(c"::rustlist::restoreArguments", hooks);
}

/// The built-ins that an edit site may call.
#[derive(Clone, Copy, PartialEq)]
pub enum Edit {
    Lappend,
    Ledit,
    Linsert,
    Lpop,
    Lrange,
    Lreplace,
    Lsearch,
    Lset,
}

impl Edit {
    pub fn named(name: &[u8]) -> Option<Edit> {
        Some(match name.strip_prefix(b"::").unwrap_or(name) {
            b"lappend" => Edit::Lappend,
            b"ledit" => Edit::Ledit,
            b"linsert" => Edit::Linsert,
            b"lpop" => Edit::Lpop,
            b"lrange" => Edit::Lrange,
            b"lreplace" => Edit::Lreplace,
            b"lsearch" => Edit::Lsearch,
            b"lset" => Edit::Lset,
            _ => return None,
        })
    }
}

/// `rustlistIn(value, list)`, and `rustlistNi` if `IS_IN` is false.
struct Membership<const IS_IN: bool>;

impl<const IS_IN: bool> Command for Membership<IS_IN> {
    type State = Hooks;

    #[inline(always)]
    fn run(hooks: &Rc<Hooks>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, value, list] = words else {
            return Err(interp.wrong_arguments(&words[..1], c"value list"));
        };
        let is_found = if hooks.is_comparing.get() {
            compare::membership(&hooks.state, interp, value, list)?
        } else {
            text::contains(&hooks.state, interp, list, value)?
        };
        interp.set_integer_result((is_found == IS_IN).into());
        Ok(())
    }
}

/// Leaves a call that is not plainly within its list to the built-in, whose habits there vary with the Tcl.
fn call_builtin(hooks: &Hooks, interp: &mut Interp, call: &[Obj]) -> Result<()> {
    let name = call[0].text().strip_prefix(b"::").unwrap_or(call[0].text());
    let is_edit =
        |function: &_| Edit::named(name).is_some() && hooks.behind(*function).is_builtin(name);
    match interp.function(&call[0]).filter(is_edit) {
        Some(function) => function.call(interp, call),
        // An argument has just replaced the command.
        None => interp.call(call),
    }
}

fn position_within(interp: &mut Interp, index: &Obj, length: usize) -> Option<usize> {
    usize::try_from(interp.try_index(index, length)?).ok().filter(|&position| position < length)
}

/// `::rustlist::edit command varName ?arg ...?`
struct EditVariable;

impl Command for EditVariable {
    type State = Hooks;

    fn run(hooks: &Rc<Hooks>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, command, name, arguments @ ..] = words else {
            return Err(interp.wrong_arguments(&words[..1], c"command varName ?arg ...?"));
        };
        let state = &hooks.state;
        state.cache.tick();
        match (Edit::named(command.text()), arguments) {
            (Some(Edit::Lappend), _) => edit::append(state, interp, name, arguments),
            (Some(Edit::Lset), [indices @ .., value]) => {
                lset::set(state, interp, name, indices, value)
            }
            (Some(Edit::Ledit), [first, last, values @ ..]) => {
                edit::replace(state, interp, name, [first, last], values)
            }
            (Some(Edit::Lpop), [] | [_]) => pop(state, interp, name, arguments.first())
                .unwrap_or_else(|| call_builtin(hooks, interp, &words[1..])),
            _ => call_builtin(hooks, interp, &words[1..]),
        }
    }
}

/// `None` unless the index is within the list.
fn pop(state: &State, interp: &mut Interp, name: &Obj, index: Option<&Obj>) -> Option<Result<()>> {
    let list = interp.variable_if_set(name).filter(|list| list.is_list())?;
    let length = interp.reader().length(&list).ok()?;
    let at = index.map_or(length.checked_sub(1), |index| position_within(interp, index, length))?;
    let element = interp.reader().element(&list, at).ok()??;
    let outcome = edit::splice_variable(state, interp, (name, list), at..at + 1, &[]);
    Some(outcome.map(|()| interp.set_result(&element)))
}

/// `::rustlist::assign set varName command ?arg ...?`, for `set varName [command ...]`.
struct Assign;

impl Command for Assign {
    type State = Hooks;

    fn run(hooks: &Rc<Hooks>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, _, name, command, arguments @ ..] = words else {
            return Err(interp.wrong_arguments(&words[..1], c"set varName command ?arg ...?"));
        };
        let (state, kind) = (&hooks.state, Edit::named(command.text()));
        state.cache.tick();
        let list = if kind == Some(Edit::Lsearch) {
            arguments.iter().nth_back(1)
        } else {
            arguments.first()
        };
        // The other arguments may have changed the variable since it was read. And where nothing is
        // removed or added, Tcls differ on whether a list keeps its spelling, so it must have none.
        if let Some(list) = list.filter(|list| list.is_list() && list.known_text().is_none())
            && interp.variable_if_set(name).is_some_and(|now| now.address() == list.address())
            && let Some((range, values)) = plan(state, interp, kind, arguments)
        {
            if hooks.is_comparing.get() {
                compare::note_spared_copy(state, interp, list);
            }
            return edit::splice_argument(state, interp, (name, list), range, values);
        }
        call_builtin(hooks, interp, &words[3..])?;
        let copy = interp.result();
        edit::store(interp, name, &copy)
    }
}

/// The one splice that turns the list into the command's result, if there is plainly one.
fn plan<'a>(
    state: &State,
    interp: &mut Interp,
    kind: Option<Edit>,
    arguments: &'a [Obj],
) -> Option<(Range<usize>, &'a [Obj])> {
    if let (Some(Edit::Lsearch), [switches @ .., list, pattern]) = (kind, arguments) {
        return Some((
            interp
                .preserving_state(|interp| matching_run(state, interp, switches, list, pattern))?,
            &[],
        ));
    }
    let length = interp.reader().quiet().length(arguments.first()?).ok()?;
    match (kind?, &arguments[1..]) {
        (Edit::Linsert, [index, values @ ..]) => {
            position_within(interp, index, length + 1).map(|at| (at..at, values))
        }
        (Edit::Lreplace, [first, last, values @ ..]) => {
            Some((range_within(interp, first, last, length)?, values))
        }
        (Edit::Lrange, [first, last]) => {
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
    let (first, last) =
        (position_within(interp, first, length)?, position_within(interp, last, length)?);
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
    let (mut options, mut hits) = (Options::new(), Hits::default());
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
    query.find(state, interp, list, pattern, &mut hits).ok()?;
    let (first, count) = (hits.first().unwrap_or(0), hits.count());
    hits.try_for_each_run(|run| if run.end <= first + count { Ok(()) } else { Err(()) }).ok()?;
    Some(first..first + count)
}
