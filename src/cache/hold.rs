//! A reference to a list itself, which keeps anybody from editing it without telling us.

use crate::tcl::{Obj, OwnedObj};
use foldhash::HashMap;
use std::cell::RefCell;

thread_local! {
    /// How many holds each list has, by its address. The interpreters of a thread share values, and
    /// must not take each other's holds for a script's references.
    static HOLDS: RefCell<HashMap<usize, usize>> = RefCell::default();
}

pub struct Hold(OwnedObj);

impl Hold {
    pub fn new(list: &Obj) -> Hold {
        let _ = HOLDS.try_with(|holds| *holds.borrow_mut().entry(list.address()).or_default() += 1);
        Hold(list.retained())
    }

    pub fn list(&self) -> &Obj {
        &self.0
    }

    pub fn reference(&mut self) -> &mut OwnedObj {
        &mut self.0
    }

    /// Whether only caches refer to the list: it was dropped, or copied for an edit.
    pub fn is_orphan(&self) -> bool {
        let holds = HOLDS.try_with(|holds| holds.borrow().get(&self.0.address()).copied());
        self.0.references() <= holds.ok().flatten().unwrap_or(1)
    }
}

impl Drop for Hold {
    fn drop(&mut self) {
        // The table is gone if the thread is ending.
        let _ = HOLDS.try_with(|holds| {
            let mut holds = holds.borrow_mut();
            match holds.get_mut(&self.0.address()) {
                Some(count @ 2..) => *count -= 1,
                _ => drop(holds.remove(&self.0.address())),
            }
        });
    }
}
