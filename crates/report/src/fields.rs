//! The report for a script: what `rustlist report -dict` and `rustlist check --json` say of each site.

use super::Report;
use super::change::Cause;
use super::site::Site;
use super::unseen::BlindSpot;
use std::time::Duration;

#[derive(Debug, PartialEq)]
pub enum FieldValue {
    Count(u64),
    /// In nanoseconds, and negative for a loss.
    Saving(i64),
    /// In Tcl's encoding.
    Text(Vec<u8>),
    /// As it is in its file.
    Source(Vec<u8>),
    /// By name.
    Sites(Vec<(Vec<u8>, Fields)>),
}

/// A site's keys, each with its value.
pub type Fields = Vec<(&'static str, FieldValue)>;

impl Report {
    /// The figures of the verdict.
    pub fn summary(&self) -> Fields {
        let describe = |(name, spot): (Vec<u8>, BlindSpot)| {
            let reason = FieldValue::Text(spot.obstacle.name().into());
            (name, vec![("reason", reason), ("source", FieldValue::Source(spot.source))])
        };
        vec![
            ("calls", FieldValue::Count(self.calls())),
            ("differences", FieldValue::Count(self.differences())),
            ("plainNs", FieldValue::Count(self.plain_run().as_nanos() as u64)),
            ("runSavesNs", FieldValue::Saving(self.saved_by_run())),
            ("unseen", FieldValue::Sites(self.blind_spots().into_iter().map(describe).collect())),
        ]
    }

    /// The sites by name, the costliest first.
    pub fn fields(&self) -> FieldValue {
        let sites = self.costliest_first().into_iter();
        FieldValue::Sites(
            sites.map(|(name, site)| (name.to_vec(), site.fields(self.has_rewritten))).collect(),
        )
    }
}

impl Site {
    fn fields(&self, has_rewritten: bool) -> Fields {
        let count = FieldValue::Count;
        let time = |time: Duration| count(time.as_nanos() as u64);
        let text = |text: &[u8]| FieldValue::Text(text.to_vec());
        vec![
            ("calls", count(self.calls)),
            ("minSize", count(self.min_size as u64)),
            ("meanSize", count(self.mean_size())),
            ("maxSize", count(self.max_size as u64)),
            ("builtinNs", time(self.builtin)),
            ("rustlistNs", time(self.rustlist)),
            ("differences", count(self.differences.count)),
            ("difference", text(&self.differences.example)),
            ("globTraps", count(self.glob_traps.count)),
            ("globTrap", text(&self.glob_traps.example)),
            ("crashesAvoided", count(self.crashes.count)),
            ("crashAvoided", text(&self.crashes.example)),
            ("operatorCalls", count(self.operator_calls)),
            ("locatedCalls", count(self.located_calls)),
            ("installSavesNs", time(self.saved_by_install())),
            ("rewriteSavesNs", time(self.saved_by_rewrite(has_rewritten))),
            ("use", text(self.list_use().name().as_bytes())),
            ("cause", text(self.cause().map_or("", Cause::name).as_bytes())),
            ("causeNs", time(self.upkeep())),
            ("source", FieldValue::Source(self.source.clone())),
            ("advice", text(&self.full_advice(has_rewritten))),
        ]
    }
}
