//! The commands that promise the keys of a dictionary or an array, and look one up.
//!
//! `array names` is put off until the key is known, and then gets the same name with `-exact`. The pristine
//! `trace info variable` has shown by then that no script can run in between.

use crate::rewrite::monitor::{KeySearch, Keys};
use crate::rewrite::shared::builtins::{Builtins, EnsembleVerb};
use crate::rewrite::shared::{RewriteState, SiteCommand};
use crate::tcl::{Command, Interp, Obj, OwnedObj, Result, Tail, TailCommand};
use rustlist_search::{Glob, is_worth_reading};
use std::rc::Rc;

pub const COMMANDS: &[SiteCommand] = &[
    SiteCommand::with_tail::<PromiseKeys>(c"::tcl::rustlistKeys"),
    SiteCommand::of::<InKeys<true>>(c"::tcl::mathfunc::rustlistInKeys"),
    SiteCommand::of::<InKeys<false>>(c"::tcl::mathfunc::rustlistNiKeys"),
    SiteCommand::with_tail::<Among>(c"::tcl::rustlistAmong"),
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
        rewriting: &RewriteState,
        interp: &mut Interp,
        search: KeySearch,
        key: &Obj,
    ) -> Result<bool> {
        match rewriting.monitor.get() {
            Some(monitor) => monitor.has_key(&rewriting.state, interp, search, self, key),
            None => self.has(interp, key),
        }
    }
}

impl Keys for Promise<'_> {
    fn list(&self, interp: &mut Interp) -> Result<OwnedObj> {
        self.verb.call(interp, &[&self.subject])
    }

    fn has(&self, interp: &mut Interp, key: &Obj) -> Result<bool> {
        // Tcl would hash all of a long key, where the program's own search compares lengths.
        if !is_worth_reading(key.text(), 0) {
            let keys = self.list(interp)?;
            return Ok(interp.reader().elements(&keys)?.iter().any(|it| it.text() == key.text()));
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

impl TailCommand for PromiseKeys {
    type State = RewriteState;

    fn run(rewriting: &Rc<RewriteState>, interp: &mut Interp, words: &[Obj]) -> Result<Tail> {
        let [_, variables, command, verb, subject] = words else {
            return Err(interp.wrong_arguments(&words[..1], c"variables command verb subject"));
        };
        let is_array = verb.text() == b"names";
        let verb = if is_array { EnsembleVerb::ArrayNames } else { EnsembleVerb::DictKeys };
        let may_promise = rewriting.builtins.is_plain_verb(interp, command, verb)
            && (!is_array || are_untraced(&rewriting.builtins, interp, subject, variables)?);
        if !may_promise {
            return Ok(Tail::HandOver(2));
        }
        if !is_array {
            interp.check_dict(subject)?;
        }
        let word = rewriting.builtins.verbs[verb as usize].clone();
        interp.set_result(&OwnedObj::list(&[word, subject.retained()]));
        Ok(Tail::Done)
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
    type State = RewriteState;

    fn run(rewriting: &Rc<RewriteState>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let ([_, value, keys] | [_, value, keys, _, _, _]) = words else {
            return Err(interp.wrong_arguments(&words[..1], c"value keys"));
        };
        let is_found = match Promise::in_value(&rewriting.builtins, interp, keys) {
            Some(promise) => {
                promise.answer(rewriting, interp, KeySearch::Operator(words), value)?
            }
            None => rewriting.contains(interp, words)?,
        };
        interp.set_integer_result((is_found == IS_IN).into());
        Ok(())
    }
}

/// `::tcl::rustlistAmong lsearch ?option ...? keys pattern`
struct Among;

impl TailCommand for Among {
    type State = RewriteState;

    fn run(rewriting: &Rc<RewriteState>, interp: &mut Interp, words: &[Obj]) -> Result<Tail> {
        let [_, command, options @ .., keys, pattern] = words else {
            return Err(interp.wrong_arguments(&words[..1], c"lsearch ?option ...? keys pattern"));
        };
        let Some(promise) = Promise::in_value(&rewriting.builtins, interp, keys) else {
            return Ok(Tail::HandOver(1));
        };
        let is_exact = options.last().is_some_and(|option| option.text() == b"-exact");
        if is_worth_reading(pattern.text(), 0)
            && (is_exact || Glob::is_verbatim(pattern.text()))
            && rewriting.builtins.plain(interp, command).is_some()
        {
            let search = KeySearch::Lsearch(&words[1..]);
            let is_found = promise.answer(rewriting, interp, search, pattern)?;
            interp.set_integer_result(if is_found { 0 } else { -1 });
            return Ok(Tail::Done);
        }
        let mut call: Vec<_> = words[1..].iter().map(Obj::retained).collect();
        call[options.len() + 1] = promise.list(interp)?;
        Ok(Tail::HandOverList(OwnedObj::list(&call)))
    }
}
