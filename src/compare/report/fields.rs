//! The report for a script: `rustlist report -dict`.

use super::Report;
use super::site::Site;
use crate::tcl::OwnedObj;
use std::time::Duration;

impl Report {
    pub fn dict(&self) -> OwnedObj {
        let sites = self.costliest_first().into_iter();
        let words =
            sites.flat_map(|(name, site)| [OwnedObj::string(name), site.dict(self.has_rewritten)]);
        OwnedObj::list(&words.collect::<Vec<_>>())
    }
}

impl Site {
    fn dict(&self, has_rewritten: bool) -> OwnedObj {
        let count = |count: u64| OwnedObj::integer(count as i64);
        let time = |time: Duration| count(time.as_nanos() as u64);
        OwnedObj::dict([
            ("calls", count(self.calls)),
            ("minSize", count(self.min_size as u64)),
            ("meanSize", count(self.mean_size())),
            ("maxSize", count(self.max_size as u64)),
            ("builtinNs", time(self.builtin)),
            ("rustlistNs", time(self.rustlist)),
            ("differences", count(self.differences.count)),
            ("difference", OwnedObj::string(&self.differences.example)),
            ("globTraps", count(self.glob_traps.count)),
            ("globTrap", OwnedObj::string(&self.glob_traps.example)),
            ("crashesAvoided", count(self.crashes.count)),
            ("crashAvoided", OwnedObj::string(&self.crashes.example)),
            ("operatorCalls", count(self.operator_calls)),
            ("installSavesNs", time(self.saved_by_install())),
            ("rewriteSavesNs", time(self.saved_by_rewrite(has_rewritten))),
            ("use", OwnedObj::string(self.list_use().name())),
            ("advice", OwnedObj::string(self.full_advice(has_rewritten))),
        ])
    }
}
