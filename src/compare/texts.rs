//! Lists that come to a call as text, which our side may scan where the built-in has to convert them.

use super::call::Call;
use super::stopwatch;
use crate::tcl::{Interp, Obj, OwnedObj};
use foldhash::HashMap;
use rustlist_report::Times;
use std::cell::RefCell;
use std::time::Duration;

const MAX_SCANNED: usize = 4096;

/// A value that is as `list` was before its conversion, for our side of the call.
pub fn copy_as_text(list: &Obj) -> OwnedObj {
    OwnedObj::string(list.text())
}

/// The texts that we have scanned, by their addresses and their lengths, with what converting has cost.
#[derive(Default)]
pub struct ScannedTexts(RefCell<HashMap<(usize, usize), Duration>>);

impl ScannedTexts {
    /// What each side spends on converting the call's list, beyond its search. `our_text` is the copy that our
    /// side has searched, if it has had one.
    pub fn conversion(&self, interp: &Interp, call: &Call, our_text: Option<OwnedObj>) -> Times {
        let mut texts = self.0.borrow_mut();
        let key = (call.list.address(), call.size);
        let Some(converting) = call.conversion.map(|conversion| conversion.time) else {
            // `rustlist run` converts a text that is searched again, which takes the saving back.
            return Times {
                builtin: Duration::ZERO,
                rustlist: texts.remove(&key).unwrap_or_default(),
            };
        };
        let Some(our_text) = our_text else { return Times::both(converting) };
        let mut builtin = converting;
        if !our_text.is_list() {
            // Only the built-in has made elements, which the program will free. That is timed on our copy.
            let _ = interp.reader().quiet().length(&our_text);
            builtin += stopwatch::timed(|| drop(our_text)).1;
            if texts.len() == MAX_SCANNED {
                texts.clear();
            }
            texts.insert(key, builtin);
        }
        Times { builtin, rustlist: Duration::ZERO }
    }
}
