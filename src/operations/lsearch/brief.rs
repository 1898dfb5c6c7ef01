//! Calls that read only a few keys, and should cost next to nothing: those on a short list, those with an early
//! answer, and binary searches. A key that has to be converted is left to the full search, and so is an error.

use super::options::{Options, Switch, spelled_out};
use crate::cache::MIN_TEXT_BYTES;
use crate::operations::State;
use crate::operations::find_text::find_text;
use crate::operations::query::{Contents, Query, Style};
use crate::rows::{Regexps, Tcl};
use crate::tcl::{Interp, ListBuilder, Obj, OwnedObj, Reader, Step};
use rustlist_search::brief::{Glance, Probe, first_regexp_match};
use rustlist_search::{Glob, LookUp, Scope, Sorted, Target, is_worth_reading};
use std::mem::ManuallyDrop;

/// Leaves the result in the interpreter, or gives `None`.
#[inline(always)]
pub fn search(
    state: &State,
    interp: &mut Interp,
    switches: &[Obj],
    list: &Obj,
    pattern: &Obj,
) -> Option<()> {
    let style = match switches {
        [] => Style::Glob,
        [switch] if switch.text() == b"-exact" => Style::Exact,
        [switch] if switch.text() == b"-sorted" => Style::Sorted,
        [switch] if switch.text() == b"-regexp" => {
            if interp.reader().is_empty(list) {
                return Regexps::check_briefly(interp, pattern, false)
                    .map(|()| set_position(interp, None));
            }
            list.is_list().then_some(Style::Regexp)?
        }
        _ => return search_with_options(state, interp, switches, list, pattern),
    };
    let elements = elements_at_hand(interp, list)?;
    // With no keys, the built-in may not even read the pattern.
    let text = pattern.ready_text()?;
    let key = move |row| elements.get(row);
    let found = match style {
        Style::Regexp => first_regexp_match::<Tcl>(elements, text),
        _ if elements.is_empty() => LookUp::Absent,
        Style::Sorted => Sorted::default().find_among_ready::<Tcl>(
            Target::Plain(text),
            elements,
            elements.len(),
            key,
        ),
        Style::Glob if !is_plain_glob(text, elements.len()) => {
            Probe::Glob(text, false).first_wanted::<Tcl>(elements.len(), key, false)
        }
        _ => find_text(state, interp, list, elements, 0, text).into(),
    };
    match found {
        LookUp::At(row) => set_position(interp, Some(row)),
        LookUp::Absent => set_position(interp, None),
        LookUp::Unknown => return None,
    }
    Some(())
}

#[inline(always)]
fn is_plain_glob(pattern: &[u8], keys: usize) -> bool {
    // A pattern is read in vain if it ends in a wildcard, as most do that have one.
    !pattern.ends_with(b"*") && is_worth_reading(pattern, keys) && Glob::is_verbatim(pattern)
}

#[inline(always)]
fn set_position(interp: &Interp, found: Option<usize>) {
    interp.set_integer_result(found.map_or(-1, |position| position as i64));
}

/// The elements of a list, or of a well-formed text that is too short to be searched as it is.
#[inline(always)]
fn elements_at_hand<'a>(interp: &'a Interp, list: &'a Obj) -> Option<&'a [Obj]> {
    let reader = interp.reader().quiet();
    let is_short_text = || list.unparsed_text().is_some_and(|text| text.len() < MIN_TEXT_BYTES);
    if list.is_list() || reader.is_empty(list) || is_short_text() {
        reader.elements(list).ok()
    } else {
        None
    }
}

/// The options that have a value, as far as a brief search can take them.
#[derive(Default)]
struct Values {
    start: Option<usize>,
    column: Option<Step>,
    stride: Option<usize>,
}

#[inline(always)]
fn read_options(options: &mut Options, mut words: &[Obj]) -> Option<Values> {
    let mut values = Values::default();
    while let Some(word) = words.split_off_first() {
        match spelled_out(word)? {
            Switch::Flag(flag) => options.set(flag),
            Switch::Index => values.column = Some(Step::from_digit(words.split_off_first()?)?),
            Switch::Start => values.start = Some(words.split_off_first()?.plain_position()?),
            Switch::Stride => match Step::from_digit(words.split_off_first()?)? {
                Step::FromStart(stride @ 2..) => values.stride = Some(stride as usize),
                _ => return None,
            },
        }
    }
    (!options.subindices && !options.bisects_for_many()).then_some(values)
}

/// The rows from the start of the search on.
#[derive(Clone, Copy)]
struct Rows<'a> {
    reader: Reader<'a>,
    elements: &'a [Obj],
    /// The position of the first row.
    start: usize,
    count: usize,
    stride: usize,
    /// Which of a row's elements holds the key, and where.
    offset: usize,
    step: Option<Step>,
}

impl<'a> Rows<'a> {
    /// `None` if the values do not fit the list.
    #[inline(always)]
    fn of(reader: Reader<'a>, elements: &'a [Obj], values: &Values) -> Option<Rows<'a>> {
        let start = values.start.unwrap_or(0);
        let count = elements.len().checked_sub(start)?;
        let rows =
            Rows { reader, elements, start, count, stride: 1, offset: 0, step: values.column };
        let Some(stride) = values.stride else { return Some(rows) };
        let offset = values.column.map_or(Some(0), |step| step.within(stride))?;
        let is_whole = start == 0 && count.is_multiple_of(stride);
        is_whole.then(|| Rows { count: count / stride, stride, offset, step: None, ..rows })
    }

    #[inline(always)]
    fn position(self, row: usize) -> usize {
        self.start + row * self.stride
    }

    #[inline(always)]
    fn elements_of(self, row: usize) -> &'a [Obj] {
        &self.elements[self.position(row)..][..self.stride]
    }

    #[inline(always)]
    fn key(self, row: usize) -> Option<&'a Obj> {
        let element = self.elements.get(self.position(row) + self.offset)?;
        self.step.map_or(Some(element), |step| self.reader.ready_element(element, step))
    }
}

#[inline(always)]
fn ready_target<'p>(query: &Query, pattern: &'p Obj) -> Option<Target<'p>> {
    Some(match query.compared_contents() {
        Contents::Integer => Target::Integer(pattern.as_integer_key()?),
        Contents::Real => Target::Real(pattern.as_real_key()?),
        contents => query.text_target(contents, pattern.ready_text()?),
    })
}

#[inline(never)]
fn search_with_options(
    state: &State,
    interp: &mut Interp,
    switches: &[Obj],
    list: &Obj,
    pattern: &Obj,
) -> Option<()> {
    // These never come to own anything. With nothing to drop, they stay in registers.
    let mut options = ManuallyDrop::new(Options::new());
    let values = read_options(&mut options, switches)?;
    let query = &options.query;
    let set_absent = |interp: &Interp| {
        if !options.inline && !query.scope.all {
            set_position(interp, None);
        }
    };
    if interp.reader().is_empty(list)
        && values.start.is_none()
        && ready_target(query, pattern).is_some()
    {
        Rows::of(interp.reader(), &[], &values)?;
        if query.style == Style::Regexp {
            Regexps::check_briefly(interp, pattern, query.nocase)?;
        }
        set_absent(interp);
        return Some(());
    }
    // The built-in refuses a bad regular expression before it reads the list.
    if query.style == Style::Regexp {
        return None;
    }
    let mut elements = elements_at_hand(interp, list)?;
    // From past the end, the built-in does not read the pattern.
    if values.start.is_some_and(|start| start >= elements.len()) {
        return None;
    }
    let target = match ready_target(query, pattern) {
        Some(target) => target,
        None => {
            // A bad stride fails before the pattern is read. That may be the list.
            Rows::of(interp.reader(), elements, &values)?;
            let target = query.target(interp, pattern).ok()?;
            elements = elements_at_hand(interp, list)?;
            target
        }
    };
    let rows = Rows::of(interp.reader(), elements, &values)?;
    let is_flat = rows.stride == 1 && rows.step.is_none();
    let keys = &elements[rows.start..];
    let found = match (query.style, target) {
        _ if rows.count == 0 => LookUp::Absent,
        // With no row before its answer, `-bisect` gives the one before the start.
        _ if query.sorted.nearest && rows.start > 0 => return None,
        _ if query.scope.all => {
            let probe = query.probe(target, pattern);
            return search_for_all(interp, probe, query.scope, options.inline, rows);
        }
        (Style::Exact, Target::Plain(text)) if is_flat && !query.scope.negate => {
            let found = find_text(state, interp, list, elements, rows.start, text);
            found.map(|position| position - rows.start).into()
        }
        _ if is_flat => find(query, target, pattern, keys, keys.len(), move |row| keys.get(row)),
        _ => find(
            query,
            target,
            pattern,
            &[],
            rows.count,
            #[inline(always)]
            move |row| rows.key(row),
        ),
    };
    match found {
        LookUp::Unknown => return None,
        LookUp::At(row) if !options.inline => set_position(interp, Some(rows.position(row))),
        LookUp::At(row) => match rows.elements_of(row) {
            [element] => interp.set_result(element),
            group => interp.set_result(&OwnedObj::list_of(group)),
        },
        LookUp::Absent => set_absent(interp),
    }
    Some(())
}

#[inline(never)]
fn search_for_all(
    interp: &Interp,
    probe: Probe,
    scope: Scope,
    inline: bool,
    rows: Rows,
) -> Option<()> {
    if probe.keys_to_try(rows.count, scope) < rows.count {
        return None;
    }
    let Glance { mut wanted, tried, .. } = probe.glance::<Tcl>(
        rows.count,
        #[inline(always)]
        |row| rows.key(row),
        scope,
    );
    if tried == rows.count && wanted != 0 {
        let mut result = ListBuilder::new(rows.reader, rows.count * rows.stride).ok()?;
        while wanted != 0 {
            let row = wanted.trailing_zeros() as usize;
            match inline {
                true => result.extend(rows.elements_of(row)).ok()?,
                false => result.push_integer(rows.position(row) as i64).ok()?,
            }
            wanted &= wanted - 1;
        }
        interp.set_result(&*result.finish().ok()?);
    }
    (tried == rows.count).then_some(())
}

/// The first of so many rows that the query wants. `key` may give up on one. `keys`, if not empty, has them all.
#[inline(always)]
fn find<'a>(
    query: &Query,
    target: Target,
    pattern: &Obj,
    keys: &[Obj],
    count: usize,
    key: impl Fn(usize) -> Option<&'a Obj>,
) -> LookUp {
    if query.is_binary() {
        query.sorted.find_among_ready::<Tcl>(target, keys, count, key)
    } else {
        query.probe(target, pattern).first_wanted::<Tcl>(count, key, query.scope.negate)
    }
}
