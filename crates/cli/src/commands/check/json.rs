//! The report of `rustlist check`, for a script.

use crate::failure::{Context, Result};
use crate::journals::Collected;
use crate::process::Ending;
use rustlist_report::{FieldValue, Fields, from_tcl};
use serde_json::{Value, json};
use std::fs::{self, File};
use std::path::Path;
use std::time::Duration;

fn task(file: &Path) -> String {
    format!("write \"{}\"", file.display())
}

/// Fails before a long run, rather than after it. The file is left as it is.
pub fn make_sure_of(file: &Path) -> Result<()> {
    let outcome = match file.metadata() {
        Ok(found) if found.is_file() || found.is_dir() => {
            File::options().append(true).open(file).map(drop)
        }
        // To open a pipe and close it would end its reader's input.
        Ok(_) => Ok(()),
        Err(_) => File::create_new(file).map(drop).and_then(|()| fs::remove_file(file)),
    };
    outcome.or_cannot(&task(file))
}

pub fn write(
    file: &Path,
    collected: &Collected,
    time_unreached: Option<Duration>,
    ending: Ending,
) -> Result<()> {
    let mut report = json!({
        "status": ending.status(),
        "processes": collected.processes,
        "killed": collected.killed,
        "running": collected.running,
        "unreadable": collected.unreadable,
        "unsaved": collected.unsaved,
        "ranPlainly": collected.plain.count(),
        "unreachedNs": time_unreached.map(|time| time.as_nanos() as u64),
        "sites": value(collected.report.fields()),
    });
    for (key, field) in collected.report.summary() {
        report[key] = value(field);
    }
    fs::write(file, format!("{report:#}\n")).or_cannot(&task(file))
}

fn value(field: FieldValue) -> Value {
    match field {
        FieldValue::Count(count) => count.into(),
        FieldValue::Saving(saving) => saving.into(),
        FieldValue::Text(bytes) | FieldValue::Source(bytes) => from_tcl(&bytes).into(),
        FieldValue::Sites(sites) => {
            sites.into_iter().map(|(name, fields)| (from_tcl(&name), object(fields))).collect()
        }
    }
}

fn object(fields: Fields) -> Value {
    fields.into_iter().map(|(key, field)| (key, value(field))).collect()
}
