//! `rustlist report`.

use super::install::Package;
use crate::compare::{self, FieldValue, Fields, OwnReport};
use crate::tcl::{Interp, Keywords, Obj, OwnedObj, Result};

#[derive(Clone, Copy)]
enum ReportSwitch {
    Dict,
    Summary,
}

static SWITCHES: Keywords<ReportSwitch, 2> = Keywords::new(
    c"option",
    [(c"-dict", ReportSwitch::Dict), (c"-summary", ReportSwitch::Summary)],
);

pub fn report(package: &Package, interp: &mut Interp, words: &[Obj]) -> Result<()> {
    let switch = match &words[2..] {
        [] => None,
        // Programs were written with this when -dict was the only option.
        [word] if word.text() == b"-" => Some(ReportSwitch::Dict),
        [word] => Some(SWITCHES.find(interp, word)?),
        _ => return Err(interp.wrong_arguments(&words[..2], c"?-dict|-summary?")),
    };
    if package.state.is_comparing.get() {
        compare::note_running_file(&package.state, interp);
    }
    let report = OwnReport::of(interp);
    let report = report.up_to_now();
    let result = match switch {
        None => OwnedObj::string(report.table()),
        Some(ReportSwitch::Dict) => value(report.fields()),
        Some(ReportSwitch::Summary) => dictionary(report.summary()),
    };
    interp.set_result(&result);
    Ok(())
}

fn dictionary(fields: Fields) -> OwnedObj {
    OwnedObj::dict(fields.into_iter().map(|(key, field)| (key, value(field))))
}

fn value(field: FieldValue) -> OwnedObj {
    match field {
        FieldValue::Count(count) => OwnedObj::integer(count as i64),
        FieldValue::Saving(saving) => OwnedObj::integer(saving),
        FieldValue::Text(text) => OwnedObj::string(text),
        FieldValue::Sites(sites) => {
            let pair = |(name, fields)| [OwnedObj::string(name), dictionary(fields)];
            OwnedObj::list(&sites.into_iter().flat_map(pair).collect::<Vec<_>>())
        }
    }
}
