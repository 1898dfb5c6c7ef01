//! Growing a list by `concat`, which becomes an edit that copies nothing.
//!
//! ```tcl
//! set l [concat $l [list $x]]
//! set l [concat $l $x]
//! ```
//!
//! `set v [concat $v ...]` becomes `set v [::tcl::rustlistConcat concat $v ...]`.
//!
//! `concat` joins the elements of lists that have no text, and otherwise trims and joins texts. Both come to
//! the text of the joined elements if each argument is *canonical*, which means spelled as `list` would
//! spell it, and no later one begins with `#`. Only then does the command supersede the list. Every other
//! call goes to the built-in, so odd spacing and malformed lists survive as they do plainly.
//!
//! On an early Tcl, any later `concat` could tell our list from the built-in's text. There the command
//! supersedes a list only if the built-in too would join elements.

use super::assignment::{Assignment, may_assign_itself};
use super::idiom::Idiom;
use crate::rewrite::finder::shapes::Prefix;
use crate::rewrite::finder::syntax::Word;
use crate::rewrite::finder::{Form, Hint, Matches, Rule, Surroundings};

pub static IDIOM: Idiom = Idiom {
    rule: Rule {
        hints: &[&CONCAT_HINT],
        matches: Matches::Commands(form),
        inverse: &[|text| CONCAT.undo(text)],
    },
    #[cfg(has_tcl)]
    commands: run_time::COMMANDS,
};

static CONCAT_HINT: Hint = Hint::new("concat", may_assign_itself);

const CONCAT: Prefix = Prefix("::tcl::rustlistConcat ");

fn form(surroundings: &Surroundings, words: &[Word]) -> Option<Form> {
    let mut tokens = Vec::new();
    let Assignment { target, call } =
        Assignment::of(surroundings, words, &["concat"], &mut tokens)?;
    let [command, list, _, ..] = &call[..] else { return None };
    list.is_value_of(&target).then(|| Form::of([CONCAT.before(command)]))
}

#[cfg(has_tcl)]
mod run_time {
    use crate::compare::PlainWork;
    use crate::rewrite::work::{Keeping, SiteCommand, Workshop, superseding};
    use crate::tcl::{Command, Interp, ListEdit, Obj, OwnedObj, Result, dialect};
    use smallvec::SmallVec;
    use std::cell::Cell;
    use std::rc::Rc;

    pub const COMMANDS: &[SiteCommand] =
        &[SiteCommand::keeping::<Pace, Concat>(c"::tcl::rustlistConcat")];

    /// The built-in copies a shorter text sooner than we could do anything about it.
    const MIN_TEXT_BYTES: usize = 512;
    /// Making a text into a list costs about as much as copying it this often.
    const FIRST_WAIT: u32 = 128;
    const LONGEST_WAIT: u32 = 1 << 14;

    /// What the command keeps of its calls in which the built-in would join texts.
    #[derive(Default)]
    struct Pace {
        /// Calls with a long text since one was last made into a list.
        waited: Cell<u32>,
        /// How often the wait has doubled, since that did not lead to as many calls with a list.
        setbacks: Cell<u32>,
        spared: Cell<u32>,
        /// The length and the last element's address of the latest result. Asking for the precision is
        /// slow, so it is not asked again while only this command grows a list.
        latest_end: Cell<(usize, usize)>,
    }

    impl Pace {
        fn is_time_to_convert(&self) -> bool {
            self.waited.update(|waited| waited + 1);
            if self.waited.get() < LONGEST_WAIT.min(FIRST_WAIT << self.setbacks.get()) {
                return false;
            }
            let has_paid = self.spared.take() >= FIRST_WAIT;
            self.setbacks.update(|setbacks| if has_paid { 0 } else { 16.min(setbacks + 1) });
            self.waited.set(0);
            true
        }
    }

    /// `::tcl::rustlistConcat concat list ?arg ...?`
    struct Concat;

    impl Command for Concat {
        type State = Keeping<Pace>;

        fn run(state: &Rc<Keeping<Pace>>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
            let Keeping { workshop, own: pace } = &**state;
            let [_, command, list, later @ ..] = words else {
                return Err(interp.wrong_arguments(&words[..1], c"concat list ?arg ...?"));
            };
            let Some(builtin) = workshop.plain_builtin(interp, command) else {
                return interp.hand_over(&words[1..]);
            };
            let outcome = match list.known_text() {
                None => grow_list(workshop, pace, interp, list, later),
                Some(text) if text.len() >= MIN_TEXT_BYTES => grow_text(pace, interp, text, later),
                Some(_) => None,
            };
            outcome.unwrap_or_else(|| builtin.call(interp, &words[1..]))
        }
    }

    #[inline]
    fn grow_list(
        workshop: &Workshop,
        pace: &Pace,
        interp: &mut Interp,
        list: &Obj,
        later: &[Obj],
    ) -> Option<Result<()>> {
        let length = superseding::length_if_worthwhile(&workshop.state, interp, list)?;
        let mut tail = Tail::default();
        tail.read(interp, later)?;
        if tail.has_text {
            if dialect::concat_shows_missing_text() {
                return None;
            }
            let last = interp.reader().ready_elements(list)?.last()?;
            let goes_on = pace.latest_end.get() == (length, last.address());
            // The built-in would make every element's text, and so round a real number.
            if !goes_on && dialect::rounds_reals_now() {
                return None;
            }
            let last = tail.elements.last().map_or(last.address(), |new| new.address());
            pace.latest_end.set((length + tail.elements.len(), last));
            pace.spared.update(|spared| spared.saturating_add(1));
        }
        let values = OwnedObj::as_objs(&tail.elements);
        let work = if tail.has_text { PlainWork::CopyText } else { PlainWork::CopyElements };
        let end = length..length;
        Some(superseding::set_result(&workshop.state, interp, list, end, values, Some(work)))
    }

    /// Now and then makes the result a list with no text, which the next call can supersede.
    #[inline(never)]
    fn grow_text(
        pace: &Pace,
        interp: &mut Interp,
        text: &[u8],
        later: &[Obj],
    ) -> Option<Result<()>> {
        if !pace.is_time_to_convert() || dialect::concat_shows_missing_text() {
            return None;
        }
        let mut tail = Tail::default();
        tail.read(interp, later)?;
        let mut list = ListEdit::new(canonical_list(interp, &OwnedObj::string(text), text)?, 0);
        let length = interp.reader().length(list.list()).ok()?;
        let outcome = list.splice(interp, length..length, OwnedObj::as_objs(&tail.elements));
        Some(outcome.map(|()| interp.set_result(list.list())))
    }

    /// A new list of the elements of `value`, if `text` is how `list` spells those.
    fn canonical_list(interp: &Interp, value: &Obj, text: &[u8]) -> Option<OwnedObj> {
        let elements = interp.reader().quiet().elements(value).ok()?;
        // The built-in keeps a space that follows a backslash.
        let is_canonical = !text.ends_with(b"\\") && OwnedObj::list_of(elements).text() == text;
        is_canonical.then(|| OwnedObj::list_of(elements))
    }

    /// What the arguments after the first add.
    #[derive(Default)]
    struct Tail {
        elements: SmallVec<[OwnedObj; 4]>,
        /// Whether one of them may make the built-in join texts.
        has_text: bool,
    }

    impl Tail {
        /// `None` unless the built-in would add just these elements.
        #[inline(always)]
        fn read(&mut self, interp: &Interp, arguments: &[Obj]) -> Option<()> {
            for argument in arguments {
                if argument.is_list() && argument.known_text().is_none() {
                    self.add_elements(interp, argument)?;
                } else if !argument.is_abstract_list() {
                    self.add_text(interp, argument)?;
                } else {
                    return None;
                }
            }
            Some(())
        }

        #[inline(always)]
        fn add_elements(&mut self, interp: &Interp, list: &Obj) -> Option<()> {
            let elements = interp.reader().ready_elements(list)?;
            if elements.first().is_some_and(|first| first.text().starts_with(b"#")) {
                return None;
            }
            elements.iter().for_each(|element| self.elements.push(element.retained()));
            Some(())
        }

        #[inline(always)]
        fn add_text(&mut self, interp: &Interp, value: &Obj) -> Option<()> {
            self.has_text = true;
            let text = value.text().trim_ascii();
            if text.is_empty() {
                return Some(());
            }
            // Any other type may stand for more than its text says.
            let is_as_good_as_text = text.len() == value.text().len()
                && (value.is_plain_text() || value.known_integer().is_some());
            if text.iter().all(|&byte| NEEDS_NO_QUOTING[usize::from(byte)]) {
                let word =
                    if is_as_good_as_text { value.retained() } else { OwnedObj::string(text) };
                self.elements.push(word);
                return Some(());
            }
            // Reading a copy leaves the value's own type alone.
            let source = if value.is_list() { value.retained() } else { OwnedObj::string(text) };
            let list = canonical_list(interp, &source, text)?;
            self.add_elements(interp, &list)
        }
    }

    static NEEDS_NO_QUOTING: [bool; 256] = {
        let mut table = [false; 256];
        let mut byte = b'!';
        while byte <= b'~' {
            table[byte as usize] =
                !matches!(byte, b'"' | b'#' | b'$' | b';' | b'[' | b'\\' | b']' | b'{' | b'}');
            byte += 1;
        }
        table
    };
}
