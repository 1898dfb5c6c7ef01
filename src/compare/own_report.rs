//! What `rustlist report` shows: the report of one interpreter, and of the children that share it.

use crate::tcl::{Consumer, Interp, processor_time};
use rustlist_report::Report;
use std::cell::{Cell, RefCell, RefMut};
use std::rc::Rc;
use std::time::Duration;

#[derive(Default)]
pub struct OwnReport {
    report: RefCell<Report>,
    /// The thread's processor time when comparing first began.
    began: Cell<Option<Duration>>,
}

impl OwnReport {
    pub fn of(interp: &Interp) -> Rc<OwnReport> {
        interp.attach(Rc::default)
    }

    /// Has a new child add its calls to this report.
    pub fn share_with(self: &Rc<Self>, child: &Interp) {
        child.attach(|| self.clone());
    }

    pub fn begin(&self, is_rewriting: bool) {
        self.began.update(|began| began.or_else(|| Some(processor_time(Consumer::Thread))));
        self.borrow_mut().has_rewritten |= is_rewriting;
    }

    pub fn has_begun(&self) -> bool {
        self.began.get().is_some()
    }

    pub(super) fn borrow_mut(&self) -> RefMut<'_, Report> {
        self.report.borrow_mut()
    }

    pub fn up_to_now(&self) -> RefMut<'_, Report> {
        let mut report = self.borrow_mut();
        report.catch_up();
        if let Some(began) = self.began.get() {
            report.elapsed = processor_time(Consumer::Thread).saturating_sub(began);
        }
        report
    }
}
