//! Assigning an edited copy of a list to its own variable, which becomes an edit that copies nothing.
//!
//! ```tcl
//! set l [linsert $l end $x]
//! set l [lreplace $l end end $x]
//! set l [lrange $l 0 end-1]
//! set l [lsearch -all -inline -not -exact $l $x]
//! ```
//!
//! `set v [lreplace $v ...]` becomes `set v [::tcl::rustlistEdit lreplace $v ...]`. That command supersedes a
//! long list, which keeps its value even so. It gives any other call to the built-in, or to Tcl if the name
//! has another meaning or a trace, so those are exact by construction. Where it is safe, a guard
//! leaves a short list to the byte code.

use super::assignment::{self, Assignment, SHORTEST_SUPERSEDED, may_assign_itself};
use super::idiom::Idiom;
use crate::names::unqualified;
use crate::rewrite::finder::guard::{self, Guard};
use crate::rewrite::finder::rough::RoughWords;
use crate::rewrite::finder::shapes::Prefix;
use crate::rewrite::finder::syntax::{Word, span};
use crate::rewrite::finder::{Form, Hint, Matches, Rule, Surroundings, Survey, TokenKind};
use std::ops::Range;

pub static IDIOM: Idiom = Idiom {
    rule: Rule {
        hints: &[&LINSERT, &LRANGE, &LREPLACE, &LSEARCH],
        matches: Matches::Commands(form),
        inverse: &[guard::undo_commands, |text| EDIT.undo(text)],
    },
    #[cfg(has_tcl)]
    commands: run_time::COMMANDS,
};

static LINSERT: Hint = Hint::new("linsert", may_assign_itself);
static LRANGE: Hint = Hint::new("lrange", may_assign_itself);
static LREPLACE: Hint = Hint::new("lreplace", may_assign_itself);
static LSEARCH: Hint = Hint::new("lsearch", may_be_filter);

const EDIT: Prefix = Prefix("::tcl::rustlistEdit ");

fn may_be_filter(survey: &Survey, word: Range<usize>) -> bool {
    assignment::assigned_name(survey, &word).is_some()
        && RoughWords::of(survey.after(&word)).any(|option| option == b"-not")
}

fn form(surroundings: &Surroundings, words: &[Word]) -> Option<Form> {
    let builtins = ["linsert", "lrange", "lreplace", "lsearch"];
    let mut tokens = Vec::new();
    let Assignment { target, call } = Assignment::of(surroundings, words, &builtins, &mut tokens)?;
    if !copied_list(&call)?.is_value_of(&target) {
        return None;
    }
    Some(guarded(surroundings, &call).unwrap_or_else(|| Form::of([EDIT.before(&call[0])])))
}

fn guarded(surroundings: &Surroundings, call: &[Word]) -> Option<Form> {
    // Only a call with the right number of words begins by reading the list.
    let (list, others) = match (unqualified(call[0].literal()?), call) {
        (b"lrange", [_, list, others @ ..]) if others.len() == 2 => (list, others),
        (b"linsert" | b"lreplace", [_, list, others @ ..]) if others.len() >= 2 => (list, others),
        _ => return None,
    };
    let guard = Guard::of(surroundings, list.scalar()?, others, SHORTEST_SUPERSEDED)?;
    let whole = span(call)?;
    let long = guard::copy(surroundings.text(), whole.clone(), [EDIT.before(&call[0])])?;
    Some(Form::of(guard.announced(surroundings).around_command(whole, &long)))
}

/// The list of which a command returns an edited copy.
fn copied_list<'a>(words: &'a [Word<'a>]) -> Option<&'a Word<'a>> {
    match (unqualified(words.first()?.literal()?), &words[1..]) {
        (b"linsert" | b"lrange", [list, _, ..]) => Some(list),
        (b"lreplace", [list, first, rest @ ..]) => {
            (!may_name_everything(first, rest.first().unwrap_or(first))).then_some(list)
        }
        (b"lsearch", [options @ .., list, pattern]) if pattern.kind() == TokenKind::Word => {
            let has = |option: &[u8]| options.iter().any(|word| word.literal() == Some(option));
            (has(b"-all") && has(b"-inline") && has(b"-not")).then_some(list)
        }
        _ => None,
    }
}

/// Whether the compiler may see that these indices take in a whole list. Its byte code then does not
/// read the list, and so accepts a malformed one, which the command does not.
fn may_name_everything(first: &Word, last: &Word) -> bool {
    let is_computed =
        |word: &Word| word.contains(TokenKind::Variable) || word.contains(TokenKind::Command);
    let is_positive = |digits: &[u8]| {
        matches!(digits, [b'1'..=b'9', ..])
            && digits.len() < 9
            && digits.iter().all(u8::is_ascii_digit)
    };
    let spares_head =
        first.literal().is_some_and(|first| is_positive(first) || first.starts_with(b"end"));
    let spares_tail = last.literal().is_some_and(|last| {
        last == b"0" || is_positive(last.strip_prefix(b"end-").unwrap_or(last))
    });
    !(is_computed(first) || is_computed(last) || spares_head || spares_tail)
}

#[cfg(has_tcl)]
mod run_time {
    use crate::cache::{Interest, MIN_LENGTH};
    use crate::compare::{self, PlainWork};
    use crate::names::unqualified;
    use crate::operations::lsearch::Options;
    use crate::operations::query::Style;
    use crate::operations::{State, edit};
    use crate::rewrite::idioms::assignment::SHORTEST_SUPERSEDED;
    use crate::rewrite::work::{SiteCommand, Workshop, superseding};
    use crate::tcl::{Command, Function, Interp, Obj, Result, dialect};
    use rustlist_search::Hits;
    use std::ops::Range;
    use std::rc::Rc;

    const _: () = assert!(SHORTEST_SUPERSEDED == superseding::MIN_LENGTH);

    pub const COMMANDS: &[SiteCommand] =
        &[SiteCommand::handing_over::<Edit>(c"::tcl::rustlistEdit")];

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

    impl Command for Edit {
        type State = Workshop;

        fn run(workshop: &Rc<Workshop>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
            let [_, command, arguments @ ..] = words else {
                return Err(interp.wrong_arguments(words, c"command ?arg ...?"));
            };
            let Some(builtin) = workshop.builtins.plain(interp, command) else {
                return interp.hand_over(&words[1..]);
            };
            let kind = CopyKind::named(command.text());
            if kind == Some(CopyKind::Lsearch) && workshop.state.is_comparing.get() {
                return compared_filter(&workshop.state, interp, &builtin, &words[1..]);
            }
            let outcome = kind.and_then(|kind| copy(&workshop.state, interp, kind, arguments));
            outcome.unwrap_or_else(|| builtin.call(interp, &words[1..]))
        }
    }

    /// `lsearch` has our function, which compares.
    #[cold]
    fn compared_filter(
        state: &State,
        interp: &mut Interp,
        lsearch: &Function,
        words: &[Obj],
    ) -> Result<()> {
        let is_long = |list: &Obj| {
            interp.reader().ready_elements(list).is_some_and(|all| all.len() >= MIN_LENGTH)
        };
        // The search of a short list may be repeated, for which that has to stay as it is.
        if !matches!(words, [_, .., list, _] if is_long(list)) {
            return lsearch.call(interp, words);
        }
        let in_place = |interp: &mut Interp| copy(state, interp, CopyKind::Lsearch, &words[1..]);
        compare::filter(state, interp, &interp.behind(*lsearch), words, &in_place)
    }

    /// Makes the edited copy that a command returns, out of the list itself.
    #[inline]
    fn copy(
        state: &State,
        interp: &mut Interp,
        kind: CopyKind,
        arguments: &[Obj],
    ) -> Option<Result<()>> {
        let list = match (kind, arguments) {
            (CopyKind::Lsearch, [.., list, _]) => list,
            (CopyKind::Lsearch, _) => return None,
            _ => arguments.first()?,
        };
        let length = superseding::length_if_worthwhile(state, interp, list)?;
        let is_quick_already = kind == CopyKind::Lrange
            && dialect::SHARES_RANGES
            && state.cache.interest_in(list) == Interest::None;
        if is_quick_already {
            return None;
        }
        let (range, values) = plan(state, interp, kind, arguments, length)?;
        let is_at_an_end = values.is_empty() && (range.start == 0 || range.end == length);
        // The copy that a filter makes is part of the built-in's time for the search.
        let work = match kind {
            CopyKind::Lsearch => None,
            _ if is_at_an_end && dialect::SHARES_RANGES => Some(PlainWork::Nothing),
            _ => Some(PlainWork::CopyElements),
        };
        Some(superseding::set_result(state, interp, list, range, values, work))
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
                let first =
                    interp.try_index(first, length).filter(|&first| first < length as i64)?;
                Some((edit::clamped(first, interp.try_index(last, length)?, length), values))
            }
            (CopyKind::Lrange, [first, last]) => {
                let kept = range_within(interp, first, last, length)
                    .filter(|kept| kept.len() > length / 2)?;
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
        let is_filter =
            query.scope.all && query.scope.negate && options.inline && !options.subindices;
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
}
