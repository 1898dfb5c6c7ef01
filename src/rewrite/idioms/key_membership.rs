//! Searching the keys of a dictionary or an array, which becomes a look-up of one key.
//!
//! ```tcl
//! incr found [expr {$x ni [dict keys $keyed]}]
//! incr found [expr {$x in [array names a]}]
//! incr found [expr {[lsearch -exact [array names a] $x] < 0}]
//! ```
//!
//! `[dict keys $d]` becomes `[::tcl::rustlistKeys {} dict keys $d]`, which gives a *promise* of the keys. The `in`
//! around it becomes `rustlistInKeys`, and an `lsearch` is called through `::tcl::rustlistAmong`. Those look up
//! one key, or else make the list after all.
//!
//! - A promise is made only if the command is the built-in and has no trace. Otherwise Tcl runs it.
//! - A malformed dictionary fails when the promise is made, where `dict keys` would have.
//! - An array is read by `array names`, only later. So it must have no trace, and nothing may run in between:
//!   the pattern is only text and variables, which are named in the braces and must have no trace either.
//! - `lsearch` gives 0 for any key that is there, so its result must only be compared with 0 or -1. A pattern
//!   that may be a glob is searched for in the list.

use super::idiom::Idiom;
use crate::rewrite::finder::shapes::{MathFunction, Prefix};
use crate::rewrite::finder::syntax::{Word, is_in_name};
use crate::rewrite::finder::{
    Form, Hint, Marked, Matches, Operation, Patch, Rule, Surroundings, Survey, TokenKind, rough,
};
use std::ops::Range;

pub static IDIOM: Idiom = Idiom {
    rule: Rule {
        // That of `membership.rs` finds the operators.
        hints: &[&LSEARCH],
        matches: Matches::Operations(form),
        inverse: &[undo_keys, |text| AMONG.undo(text), |text| IN.undo(text), |text| NI.undo(text)],
    },
    #[cfg(has_tcl)]
    commands: run_time::COMMANDS,
};

static LSEARCH: Hint = Hint::new("lsearch", may_search_keys);

const IN: MathFunction = MathFunction { operator: "in", opening: "rustlistInKeys((" };
const NI: MathFunction = MathFunction { operator: "ni", opening: "rustlistNiKeys((" };
const AMONG: Prefix = Prefix("::tcl::rustlistAmong ");
const KEYS: &str = "::tcl::rustlistKeys {";

fn may_search_keys(survey: &Survey, word: Range<usize>) -> bool {
    let mut words = rough::RoughWords::of(survey.after(&word));
    let list = words.find(|word| !word.starts_with(b"-")).unwrap_or_default();
    let command = rough::name_in(list.strip_prefix(b"[").unwrap_or_default());
    matches!(command, b"array" | b"dict")
}

fn form(surroundings: &Surroundings, operation: &Operation) -> Option<Form> {
    let Operation { left, operator, right, .. } = operation;
    let operator = operator.spelling();
    if matches!(operator, b"in" | b"ni") {
        let keys = promise(surroundings, right, None)?;
        let call = [IN, NI].iter().find_map(|it| it.instead_of(surroundings, operation, 0))?;
        Some(Form::of(call.into_iter().chain([keys])))
    } else if tells_only_presence(operator, right) {
        search(surroundings, left)
    } else if tells_only_presence(mirrored(operator), left) {
        search(surroundings, right)
    } else {
        None
    }
}

/// Whether `position operator bound` is the same for every position from 0 on.
fn tells_only_presence(operator: &[u8], bound: &Word) -> bool {
    matches!(
        (operator, bound.spelling()),
        (b"<" | b">=", b"0") | (b"==" | b"!=" | b">" | b"<=" | b"eq" | b"ne", b"-1" | b"\"-1\"")
    )
}

fn mirrored(operator: &[u8]) -> &[u8] {
    match operator {
        b"<" => b">",
        b">" => b"<",
        b"<=" => b">=",
        b">=" => b"<=",
        other => other,
    }
}

fn search(surroundings: &Surroundings, operand: &Word) -> Option<Form> {
    let mut tokens = Vec::new();
    let call = surroundings.bracketed(operand, &mut tokens)?;
    let [command, options @ .., list, pattern] = &call[..] else { return None };
    let is_plain = |option: &Word| matches!(option.literal(), Some(b"-exact" | b"-glob"));
    if !options.iter().all(is_plain)
        || pattern.kind() != TokenKind::Word
        || !surroundings.runs(command, "lsearch")
    {
        return None;
    }
    Some(Form::of([AMONG.before(command), promise(surroundings, list, Some(pattern))?]))
}

/// The patch for `[dict keys ...]` or `[array names ...]`, after which `later` is evaluated.
fn promise(surroundings: &Surroundings, list: &Word, later: Option<&Word>) -> Option<Patch> {
    let mut tokens = Vec::new();
    let call = surroundings.bracketed(list, &mut tokens)?;
    let [command, verb, subject] = &call[..] else { return None };
    let variables = match verb.literal().filter(|_| subject.kind() == TokenKind::Word)? {
        b"keys" if surroundings.runs(command, "dict") => Vec::new(),
        b"names" if surroundings.runs(command, "array") => {
            later.map_or(Some(Vec::new()), variables_in)?
        }
        _ => return None,
    };
    Some(Patch::insertion(command.range().start, [KEYS.as_bytes(), &variables, b"} "].concat()))
}

/// The list of the variables that a word reads. `None` if it may do more than that.
fn variables_in(word: &Word) -> Option<Vec<u8>> {
    let mut names = Vec::new();
    for part in word.parts() {
        if !matches!(part.kind(), TokenKind::Text | TokenKind::Backslash) {
            let is_plain = |name: &&[u8]| !name.is_empty() && name.iter().all(|&it| is_in_name(it));
            names.push(part.scalar().filter(is_plain)?);
        }
    }
    Some(names.join(&b' '))
}

fn undo_keys(marked: &Marked) -> Vec<Patch> {
    let text = marked.text;
    let removal = |mark: Range<usize>| {
        let names = text[mark.end..].iter().take_while(|&&it| is_in_name(it) || it == b' ').count();
        let end = mark.end + names;
        text[end..].starts_with(b"} ").then(|| Patch::removal(mark.start..end + 2))
    };
    marked.occurrences(KEYS).filter_map(removal).collect()
}

#[cfg(has_tcl)]
mod run_time {
    use crate::compare::{self, KeySearch, KeySource};
    use crate::operations::State;
    use crate::rewrite::work::builtins::{Builtins, EnsembleVerb};
    use crate::rewrite::work::{SiteCommand, Workshop};
    use crate::tcl::{Command, Interp, Obj, OwnedObj, Result};
    use rustlist_search::{Glob, is_worth_reading};
    use std::rc::Rc;

    pub const COMMANDS: &[SiteCommand] = &[
        SiteCommand::handing_over::<PromiseKeys>(c"::tcl::rustlistKeys"),
        SiteCommand::handing_over::<InKeys<true>>(c"::tcl::mathfunc::rustlistInKeys"),
        SiteCommand::handing_over::<InKeys<false>>(c"::tcl::mathfunc::rustlistNiKeys"),
        SiteCommand::handing_over::<Among>(c"::tcl::rustlistAmong"),
    ];

    /// As a value it is a list of our own word for the verb, which no program has, and the subject.
    struct Promise<'a> {
        builtins: &'a Builtins,
        verb: EnsembleVerb,
        /// A dictionary, or an array's name.
        subject: OwnedObj,
    }

    impl<'a> Promise<'a> {
        #[inline]
        fn in_value(builtins: &'a Builtins, interp: &Interp, value: &Obj) -> Option<Promise<'a>> {
            let [word, subject] = interp.reader().ready_elements(value)? else { return None };
            let place = builtins.verbs.iter().position(|ours| ours.address() == word.address())?;
            Some(Promise { builtins, verb: EnsembleVerb::ALL[place], subject: subject.retained() })
        }

        /// What `search` would say of `key`.
        #[inline]
        fn answer(
            &self,
            state: &State,
            interp: &mut Interp,
            search: KeySearch,
            key: &Obj,
        ) -> Result<bool> {
            if state.is_comparing.get() {
                compare::is_among(state, interp, search, self, key)
            } else {
                self.has(interp, key)
            }
        }
    }

    impl KeySource for Promise<'_> {
        fn list(&self, interp: &mut Interp) -> Result<OwnedObj> {
            self.verb.call(interp, &[&self.subject])
        }

        fn has(&self, interp: &mut Interp, key: &Obj) -> Result<bool> {
            // Tcl would hash all of a long key, where the program's own search compares lengths.
            if !is_worth_reading(key.text(), 0) {
                let keys = self.list(interp)?;
                return Ok(interp
                    .reader()
                    .elements(&keys)?
                    .iter()
                    .any(|it| it.text() == key.text()));
            }
            if self.verb == EnsembleVerb::DictKeys {
                return Ok(interp.dict_value(&self.subject, key)?.is_some());
            }
            let names = self.verb.call(interp, &[&self.subject, &self.builtins.exact, key])?;
            Ok(interp.reader().length(&names)? > 0)
        }
    }

    /// `::tcl::rustlistKeys variables command verb subject`
    struct PromiseKeys;

    impl Command for PromiseKeys {
        type State = Workshop;

        fn run(workshop: &Rc<Workshop>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
            let [_, variables, command, verb, subject] = words else {
                return Err(interp.wrong_arguments(&words[..1], c"variables command verb subject"));
            };
            let is_array = verb.text() == b"names";
            let verb = if is_array { EnsembleVerb::ArrayNames } else { EnsembleVerb::DictKeys };
            let may_promise = workshop.builtins.is_plain_verb(interp, command, verb)
                && (!is_array || are_untraced(&workshop.builtins, interp, subject, variables)?);
            if !may_promise {
                return interp.hand_over(&words[2..]);
            }
            if !is_array {
                interp.check_dict(subject)?;
            }
            let word = workshop.builtins.verbs[verb as usize].clone();
            interp.set_result(&OwnedObj::list(&[word, subject.retained()]));
            Ok(())
        }
    }

    fn are_untraced(
        builtins: &Builtins,
        interp: &mut Interp,
        array: &Obj,
        variables: &Obj,
    ) -> Result<bool> {
        for position in 0..interp.reader().length(variables)? {
            let variable = interp.reader().element(variables, position)?;
            if variable.is_some_and(|variable| builtins.is_traced_variable(interp, &variable)) {
                return Ok(false);
            }
        }
        Ok(!builtins.is_traced_variable(interp, array))
    }

    /// `rustlistInKeys(value, keys)`, and `rustlistNiKeys` if `IS_IN` is false.
    struct InKeys<const IS_IN: bool>;

    impl<const IS_IN: bool> Command for InKeys<IS_IN> {
        type State = Workshop;

        fn run(workshop: &Rc<Workshop>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
            let ([_, value, keys] | [_, value, keys, _, _, _]) = words else {
                return Err(interp.wrong_arguments(&words[..1], c"value keys"));
            };
            let is_found = match Promise::in_value(&workshop.builtins, interp, keys) {
                Some(promise) => {
                    promise.answer(&workshop.state, interp, KeySearch::Operator(words), value)?
                }
                None => workshop.contains(interp, words)?,
            };
            interp.set_integer_result((is_found == IS_IN).into());
            Ok(())
        }
    }

    /// `::tcl::rustlistAmong lsearch ?option ...? keys pattern`
    struct Among;

    impl Command for Among {
        type State = Workshop;

        fn run(workshop: &Rc<Workshop>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
            let [_, command, options @ .., keys, pattern] = words else {
                return Err(
                    interp.wrong_arguments(&words[..1], c"lsearch ?option ...? keys pattern")
                );
            };
            let Some(promise) = Promise::in_value(&workshop.builtins, interp, keys) else {
                return interp.hand_over(&words[1..]);
            };
            let is_exact = options.last().is_some_and(|option| option.text() == b"-exact");
            if is_worth_reading(pattern.text(), 0)
                && (is_exact || Glob::is_verbatim(pattern.text()))
                && let Some(lsearch) = workshop.builtins.plain(interp, command)
            {
                let search = KeySearch::Lsearch(&lsearch, &words[1..]);
                let is_found = promise.answer(&workshop.state, interp, search, pattern)?;
                interp.set_integer_result(if is_found { 0 } else { -1 });
                return Ok(());
            }
            let mut call: Vec<_> = words[1..].iter().map(Obj::retained).collect();
            call[options.len() + 1] = promise.list(interp)?;
            interp.hand_over_list(&OwnedObj::list(&call))
        }
    }
}
