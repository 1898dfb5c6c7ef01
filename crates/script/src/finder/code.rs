//! Which arguments of a built-in command are code.
//!
//! Where a word that is not written out could change the meaning of the later ones, they count as data.

use super::survey::Source;
use super::syntax::{Word, inside, list_elements};
use crate::names::qualifiers;
use std::ops::Range;

/// The text between an argument's braces, and how it is evaluated.
pub enum Code<'a> {
    Expression(Range<usize>),
    Script(Range<usize>),
    /// A script that runs in the namespace of this name.
    InNamespace(&'a [u8], Range<usize>),
    Body(Body<'a>),
    /// A script of TclOO definitions.
    Definitions(Range<usize>),
}

/// The body of a procedure or method.
pub struct Body<'a> {
    pub source: Source,
    /// Where it will run.
    pub namespace: &'a [u8],
    pub parameters: Range<usize>,
    pub range: Range<usize>,
}

/// Whether we may rewrite the arguments of a command with this name.
pub fn takes_scripts(name: &[u8]) -> bool {
    matches!(
        name,
        b"catch"
            | b"dict"
            | b"eval"
            | b"expr"
            | b"for"
            | b"foreach"
            | b"if"
            | b"lmap"
            | b"namespace"
            | b"switch"
            | b"time"
            | b"try"
            | b"while"
    )
}

fn script<'a>(word: &Word) -> Option<Code<'a>> {
    word.braced().map(Code::Script)
}

fn expression<'a>(word: &Word) -> Option<Code<'a>> {
    word.braced().map(Code::Expression)
}

/// The code among the `arguments` of the built-in `name`, which runs it at once.
pub fn evaluated<'a>(text: &[u8], name: &[u8], arguments: &[Word<'a>]) -> Vec<Code<'a>> {
    let subcommand = arguments.first().and_then(Word::literal).unwrap_or_default();
    let found = match (name, subcommand, arguments) {
        (b"if", ..) => of_if(arguments),
        (b"try", ..) => of_try(arguments),
        (b"switch", ..) => return of_switch(text, arguments).unwrap_or_default(),
        (b"expr", _, [only]) => vec![expression(only)],
        (b"while", _, [test, body]) => vec![expression(test), script(body)],
        (b"for", _, [start, test, next, body]) => {
            vec![script(start), expression(test), script(next), script(body)]
        }
        (b"eval", _, [body])
        | (b"catch" | b"time", _, [body, ..])
        | (b"foreach" | b"lmap", _, [_, _, .., body])
        | (b"dict", b"for" | b"map", [_, _, _, body])
        | (b"dict", b"with" | b"update", [_, _, .., body]) => vec![script(body)],
        (b"namespace", b"eval", [_, name, body]) => {
            vec![
                name.literal().zip(body.braced()).map(|(name, body)| Code::InNamespace(name, body)),
            ]
        }
        _ => Vec::new(),
    };
    found.into_iter().flatten().collect()
}

pub fn is_loop(name: &[u8], arguments: &[Word]) -> bool {
    match name {
        b"for" | b"foreach" | b"lmap" | b"time" | b"while" => true,
        b"dict" => matches!(arguments.first().and_then(Word::literal), Some(b"for" | b"map")),
        _ => false,
    }
}

/// The lists of variables that the built-in `name` sets before it runs its body.
pub fn loop_variables(name: &[u8], arguments: &[Word]) -> Vec<Range<usize>> {
    match (name, arguments) {
        (b"foreach" | b"lmap", [pairs @ .., _]) => {
            pairs.iter().step_by(2).filter_map(Word::literal_range).collect()
        }
        (b"dict", [verb, variables, _, _]) if matches!(verb.literal(), Some(b"for" | b"map")) => {
            variables.literal_range().into_iter().collect()
        }
        _ => Vec::new(),
    }
}

fn of_if<'a>(mut rest: &[Word<'a>]) -> Vec<Option<Code<'a>>> {
    let mut found = Vec::new();
    while let Some(test) = rest.split_off_first() {
        found.push(expression(test));
        if rest.first().and_then(Word::literal) == Some(b"then") {
            rest = &rest[1..];
        }
        let Some(body) = rest.split_off_first() else { break };
        found.push(script(body));
        match (rest.first().and_then(Word::literal), rest) {
            (Some(b"elseif"), _) => rest = &rest[1..],
            (Some(b"else"), [_, last]) | (_, [last]) => {
                found.push(script(last));
                break;
            }
            _ => break,
        }
    }
    found
}

fn of_try<'a>(mut rest: &[Word<'a>]) -> Vec<Option<Code<'a>>> {
    let mut found = vec![rest.split_off_first().and_then(script)];
    while let (Some(b"on" | b"trap"), [_, _, _, body, later @ ..])
    | (Some(b"finally"), [_, body, later @ ..]) = (rest.first().and_then(Word::literal), rest)
    {
        found.push(script(body));
        rest = later;
    }
    found
}

fn of_switch<'a>(text: &[u8], mut rest: &[Word<'a>]) -> Option<Vec<Code<'a>>> {
    // The last two words are never options.
    while rest.len() > 2 {
        match rest[0].literal()? {
            b"--" => {
                rest = &rest[1..];
                break;
            }
            b"-exact" | b"-glob" | b"-regexp" | b"-nocase" => rest = &rest[1..],
            b"-matchvar" | b"-indexvar" => rest = &rest[2..],
            [b'-', ..] => return None,
            _ => break,
        }
    }
    if let [_, arms] = rest {
        let elements = list_elements(text, arms.braced()?).filter(|all| all.len() % 2 == 0)?;
        let bodies =
            elements.into_iter().skip(1).step_by(2).filter(|body| text[body.start] == b'{');
        return Some(bodies.map(|body| Code::Script(inside(body))).collect());
    }
    Some(rest.iter().skip(2).step_by(2).filter_map(script).collect())
}

/// The code among the `arguments` of the built-in `name`, which keeps it for later.
pub fn defined<'a>(name: &[u8], arguments: &[Word<'a>]) -> Option<Code<'a>> {
    match (name, arguments) {
        (b"proc", [name, parameters, body]) => Some(Code::Body(Body {
            source: Source::Procedure,
            namespace: qualifiers(name.literal()?),
            parameters: parameters.literal_range().unwrap_or_default(),
            range: body.braced()?,
        })),
        (b"oo::class", [verb, _, script]) if verb.literal()? == b"create" => {
            script.braced().map(Code::Definitions)
        }
        (b"oo::define" | b"oo::objdefine", [_, script]) => script.braced().map(Code::Definitions),
        (b"oo::define" | b"oo::objdefine", [_, definition @ ..]) => of_definition(definition),
        _ => None,
    }
}

/// The body in one of TclOO's definitions.
pub fn of_definition<'a>(words: &[Word<'a>]) -> Option<Code<'a>> {
    match (words.first()?.literal()?, words) {
        (b"self" | b"private", [_, script]) => script.braced().map(Code::Definitions),
        (b"self" | b"private", [_, definition @ ..]) if words.len() <= 6 => {
            of_definition(definition)
        }
        (b"method", [_, _, .., parameters, body]) | (b"constructor", [_, parameters, body]) => {
            method_body(parameters.literal_range().unwrap_or_default(), body)
        }
        (b"destructor", [_, body]) => method_body(0..0, body),
        _ => None,
    }
}

fn method_body<'a>(parameters: Range<usize>, body: &Word) -> Option<Code<'a>> {
    let range = body.braced()?;
    Some(Code::Body(Body { source: Source::Method, namespace: b"::", parameters, range }))
}
