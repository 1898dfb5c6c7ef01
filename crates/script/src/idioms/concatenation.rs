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
use crate::finder::shapes::Prefix;
use crate::finder::syntax::Word;
use crate::finder::{Form, Hint, Idiom, Matches, Surroundings, TokenKind};

pub static IDIOM: Idiom = Idiom {
    hints: &[&CONCAT_HINT],
    matches: Matches::Commands(form),
    inverse: &[|text| CONCAT.undo(text)],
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
