//! Growing a list by `concat`, which becomes an edit that copies nothing.
//!
//! ```tcl
//! set l [concat $l [list $x]]
//! ```
//!
//! `set v [concat $v ...]` becomes `set v [::tcl::rustlistConcat concat $v ...]`.
//!
//! The built-in joins the elements of lists that have no text, unless a later one begins with `#`. Only then
//! does the command supersede the list. In any other call the built-in joins texts, after which each element
//! is a string, and an extension such as sqlite3 can tell that from a number. So it gets those calls.

use super::assignment::{Assignment, may_assign_itself};
use super::idiom::Idiom;
use crate::rewrite::finder::shapes::Prefix;
use crate::rewrite::finder::syntax::Word;
use crate::rewrite::finder::{Form, Hint, Matches, Rule, Surroundings, TokenKind};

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
    let [command, list, later @ ..] = &call[..] else { return None };
    let is_text = |word: &Word| word.parts().any(|part| part.kind() == TokenKind::Text);
    let may_join_elements = !later.is_empty() && !later.iter().any(is_text);
    (may_join_elements && list.is_value_of(&target)).then(|| Form::of([CONCAT.before(command)]))
}

#[cfg(has_tcl)]
mod run_time {
    use crate::compare::PlainWork;
    use crate::rewrite::work::{SiteCommand, Workshop, superseding};
    use crate::tcl::{Command, Interp, Obj, OwnedObj, Result};
    use smallvec::SmallVec;
    use std::rc::Rc;

    pub const COMMANDS: &[SiteCommand] =
        &[SiteCommand::handing_over::<Concat>(c"::tcl::rustlistConcat")];

    /// `::tcl::rustlistConcat concat list ?arg ...?`
    struct Concat;

    impl Command for Concat {
        type State = Workshop;

        fn run(workshop: &Rc<Workshop>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
            let [_, command, list, later @ ..] = words else {
                return Err(interp.wrong_arguments(&words[..1], c"concat list ?arg ...?"));
            };
            let Some(builtin) = workshop.builtins.plain(interp, command) else {
                return interp.hand_over(&words[1..]);
            };
            let state = &workshop.state;
            if let Some(end) = superseding::length_if_worthwhile(state, interp, list)
                && let Some(added) = joined_elements(interp, later)
            {
                let added = OwnedObj::as_objs(&added);
                let spared = Some(PlainWork::CopyElements);
                return superseding::set_result(state, interp, list, end..end, added, spared);
            }
            builtin.call(interp, &words[1..])
        }
    }

    /// The elements of the later arguments. `None` if one of those may make the built-in join texts.
    #[inline(always)]
    fn joined_elements(interp: &Interp, later: &[Obj]) -> Option<SmallVec<[OwnedObj; 4]>> {
        let mut joined = SmallVec::new();
        for argument in later {
            match argument.known_text() {
                None => {}
                // On Tcl 8 an empty list always has a text.
                Some(b"") => continue,
                Some(_) => return None,
            }
            let elements = interp.reader().ready_elements(argument)?;
            if elements.first().is_some_and(|first| first.text().starts_with(b"#")) {
                return None;
            }
            elements.iter().for_each(|element| joined.push(element.retained()));
        }
        Some(joined)
    }
}
