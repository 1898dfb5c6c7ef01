//! `rustlist report`.

use super::install::Package;
use crate::compare::{self, OwnReport};
use crate::tcl::{Encoding, Interp, Keywords, Obj, OwnedObj, Result};
use rustlist_report::{Audience, FieldValue, Fields, Starter, command_line, wants_colour};
use std::env;
use std::io::{IsTerminal, stderr, stdout};
use std::path::Path;

const NOT_BEGUN: &str = "There is no report for this interpreter yet. \
    Say \"rustlist install -compare\" before the searches and sorts that you want to see.";

#[derive(Clone, Copy)]
enum ReportSwitch {
    Dict,
    For,
    Summary,
}

static SWITCHES: Keywords<ReportSwitch, 3> = Keywords::new(
    c"option",
    [
        (c"-dict", ReportSwitch::Dict),
        (c"-for", ReportSwitch::For),
        (c"-summary", ReportSwitch::Summary),
    ],
);

/// Each says whether it is a terminal.
static STREAMS: Keywords<fn() -> bool, 2> = Keywords::new(
    c"stream",
    [(c"stderr", || stderr().is_terminal()), (c"stdout", || stdout().is_terminal())],
);

enum ReportFormat {
    Prose { has_colour: bool },
    Dict,
    Summary,
}

fn format(interp: &mut Interp, words: &[Obj]) -> Result<ReportFormat> {
    let usage =
        |interp: &Interp| interp.wrong_arguments(&words[..2], c"?-dict|-summary|-for stream?");
    let (switch, value) = match &words[2..] {
        [] => return Ok(ReportFormat::Prose { has_colour: false }),
        [switch] => (switch, None),
        [switch, value] => (switch, Some(value)),
        _ => return Err(usage(interp)),
    };
    match (SWITCHES.find(interp, switch), value) {
        (Ok(ReportSwitch::Dict), None) => Ok(ReportFormat::Dict),
        (Ok(ReportSwitch::Summary), None) => Ok(ReportFormat::Summary),
        (Ok(ReportSwitch::For), Some(stream)) => {
            let is_terminal = STREAMS.find(interp, stream)?;
            Ok(ReportFormat::Prose { has_colour: wants_colour(is_terminal()) })
        }
        (Err(error), None) => Err(error),
        _ => Err(usage(interp)),
    }
}

pub fn report(package: &Package, interp: &mut Interp, words: &[Obj]) -> Result<()> {
    let format = format(interp, words)?;
    if package.state.is_comparing.get() {
        compare::note_running_file(&package.state, interp);
    }
    let utf8 = Encoding::named(interp, Some(c"utf-8"));
    let utf8 = utf8.as_ref();
    let report = OwnReport::of(interp);
    let has_begun = report.has_begun();
    let report = report.up_to_now();
    let result = match format {
        ReportFormat::Prose { .. } if !has_begun => OwnedObj::string(NOT_BEGUN),
        ReportFormat::Prose { has_colour } => {
            text(utf8, &report.prose(&audience(interp, has_colour)))
        }
        ReportFormat::Dict => value(utf8, report.fields()),
        ReportFormat::Summary => dictionary(utf8, report.summary()),
    };
    interp.set_result(&result);
    Ok(())
}

/// A safe interpreter is not to learn the process's arguments or its folder.
fn audience(interp: &Interp, has_colour: bool) -> Audience {
    let is_trusted = !interp.is_safe();
    let arguments = env::args_os().filter(|_| is_trusted);
    let mut words: Vec<String> =
        arguments.map(|word| word.to_string_lossy().into_owned()).collect();
    let mut starter = Starter::Program;
    if words.get(1).is_some_and(|script| Path::new(script).ends_with("run.tcl")) {
        let is_option =
            |word: &&String| matches!(word.as_str(), "-children" | "-compare" | "-rewrite");
        let options = words[2..].iter().take_while(is_option).count();
        if options > 0 {
            words.drain(1..2 + options);
            starter = Starter::RunTcl;
        }
    }
    let command = if words.is_empty() {
        "COMMAND".into()
    } else {
        command_line(words.iter().map(String::as_str))
    };
    let folder = env::current_dir().ok().filter(|_| is_trusted);
    Audience { starter, program: "rustlist".into(), command, folder, has_colour }
}

fn text(utf8: Option<&Encoding>, prose: &str) -> OwnedObj {
    let decoded = utf8.and_then(|encoding| encoding.decode(prose.as_bytes()));
    OwnedObj::string(decoded.as_deref().unwrap_or(prose.as_bytes()))
}

fn dictionary(utf8: Option<&Encoding>, fields: Fields) -> OwnedObj {
    OwnedObj::dict(fields.into_iter().map(|(key, field)| (key, value(utf8, field))))
}

fn value(utf8: Option<&Encoding>, field: FieldValue) -> OwnedObj {
    match field {
        FieldValue::Count(count) => OwnedObj::integer(count as i64),
        FieldValue::Saving(saving) => OwnedObj::integer(saving),
        FieldValue::Text(text) => OwnedObj::string(text),
        FieldValue::Source(line) => text(utf8, &String::from_utf8_lossy(&line)),
        FieldValue::Sites(sites) => {
            let pair = |(name, fields)| [OwnedObj::string(name), dictionary(utf8, fields)];
            OwnedObj::list(&sites.into_iter().flat_map(pair).collect::<Vec<_>>())
        }
    }
}
