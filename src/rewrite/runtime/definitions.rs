//! Rewriting the body of a procedure or method as it is defined.
//!
//! The built-in gets the new body in the place of the old. Tcl finds a body's file and line by its position among
//! the words, so those stay right.

use super::Rewriter;
use crate::rewrite::monitor::Subject;
use crate::tcl::{Interp, Obj, Original, OwnedObj, Replacement, Result, replacement};
use rustlist_script::finder::continuation::{self, Spelling};
use rustlist_script::finder::{self, Hints, Request, Source};
use rustlist_script::idioms;
use rustlist_script::names;

/// The commands whose last word is a body.
pub static DEFINERS: [Replacement<Rewriter>; 5] = [
    replacement!(Rewriter, c"proc", define_procedure),
    replacement!(Rewriter, c"oo::define::method", define_method),
    replacement!(Rewriter, c"oo::objdefine::method", define_method),
    replacement!(Rewriter, c"oo::define::constructor", define_method),
    replacement!(Rewriter, c"oo::define::destructor", define_method),
];

fn define_procedure(
    rewriter: &Rewriter,
    interp: &mut Interp,
    original: &Original,
    words: &[Obj],
) -> Result<()> {
    let body = match words {
        [_, name, parameters, body] => {
            procedure_body(rewriter, interp, name.text(), parameters.text(), body)
        }
        _ => None,
    };
    define(interp, original, words, body)
}

fn define_method(
    rewriter: &Rewriter,
    interp: &mut Interp,
    original: &Original,
    words: &[Obj],
) -> Result<()> {
    let (parameters, body) = match words {
        [_, .., parameters, body] => (parameters.text(), body),
        [_, body] => (&[][..], body),
        _ => return original.call(interp, words),
    };
    // An object's namespace does not exist yet, and finds the built-ins in the global one.
    let request = Request { source: Source::Method, namespace: b"::", parameters };
    let hints = idioms::hints(body.text(), Source::Method);
    let body = new_body(rewriter, interp, b"(method)", body, hints, &request, b"");
    define(interp, original, words, body)
}

/// Calls the built-in, with `body` as the last word if there is one.
fn define(
    interp: &mut Interp,
    original: &Original,
    words: &[Obj],
    body: Option<OwnedObj>,
) -> Result<()> {
    let Some(body) = body else { return original.call(interp, words) };
    let leading = words[..words.len() - 1].iter().map(Obj::retained);
    original.call(interp, OwnedObj::as_objs(&leading.chain([body]).collect::<Vec<_>>()))
}

fn procedure_body(
    rewriter: &Rewriter,
    interp: &mut Interp,
    name: &[u8],
    parameters: &[u8],
    body: &Obj,
) -> Option<OwnedObj> {
    let tail = names::tail(name);
    let hints = idioms::hints(body.text(), Source::Procedure);
    let is_loop = rewriter.commands.arguments.positions_for(tail) != 0;
    let takes_a_known_name = is_loop || finder::takes_scripts(tail);
    // Most procedures end here, and finding their namespace would cost as much as all before.
    if hints.is_none() && !takes_a_known_name {
        return None;
    }
    let qualifiers = names::qualifiers(name);
    let namespace = interp.full_namespace(qualifiers)?;
    // An object system, such as nsf, may read the bodies in its namespaces without `info body`.
    if interp.is_owned(qualifiers) {
        return None;
    }
    let request = Request { source: Source::Procedure, namespace: &namespace, parameters };
    let may_restore = may_get_forms(rewriter, interp, tail, body, &request)
        && rewriter.commands.are_in_place(interp);
    let prefix = if may_restore { finder::restoring_arguments(tail) } else { Vec::new() };
    new_body(rewriter, interp, tail, body, hints, &request, &prefix)
}

/// Whether code that was rewritten while this name meant a loop may now give the procedure a form as data.
fn may_get_forms(
    rewriter: &Rewriter,
    interp: &mut Interp,
    name: &[u8],
    body: &Obj,
    request: &Request,
) -> bool {
    let formed = rewriter.commands.arguments.positions_for(name);
    let is_other_loop =
        formed != 0 && formed & !rewriter.evaluated_parameters(interp, body, request) != 0;
    (is_other_loop || finder::takes_scripts(name)) && !body.text().trim_ascii().is_empty()
}

/// `None` if the body is to stay as it is.
fn new_body(
    rewriter: &Rewriter,
    interp: &mut Interp,
    name: &[u8],
    body: &Obj,
    hints: Option<Hints>,
    request: &Request,
    prefix: &[u8],
) -> Option<OwnedObj> {
    if prefix.is_empty() && hints.is_none() {
        return None;
    }
    let (spelling, hints, is_continued) = match rewriter.continued_lines.spelling(interp, body) {
        Spelling::AsGiven => (body.retained(), hints, false),
        Spelling::Continued(text) => {
            let hints = idioms::hints(&text, request.source);
            (OwnedObj::string(text), hints, true)
        }
        // A new body might lose its lines.
        Spelling::Unknown => (body.retained(), None, false),
    };
    let subject = Some(Subject::Body { namespace: request.namespace, name });
    let rewritten =
        hints.and_then(|hints| rewriter.rewrite(interp, &spelling, hints, request, subject));
    let new = match rewritten {
        Some(rewritten) if prefix.is_empty() => rewritten,
        Some(rewritten) => [prefix, &rewritten].concat(),
        // `info body` would take a form in the program's own text for ours.
        None if prefix.is_empty() || idioms::restore(body.text()).is_some() => return None,
        None => [prefix, spelling.text()].concat(),
    };
    if is_continued {
        interp.joined_value(&new, continuation::continuations(&new))
    } else {
        Some(OwnedObj::string(new))
    }
}
