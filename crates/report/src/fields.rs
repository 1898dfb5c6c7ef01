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
            ("calls", FieldValue::Count(self.search_calls())),
            ("differences", FieldValue::Count(self.differences())),
            ("plainNs", FieldValue::Count(self.plain_run().as_nanos() as u64)),
            ("runSavesNs", FieldValue::Saving(self.saved_by_run())),
            ("unseen", FieldValue::Sites(self.blind_spots().into_iter().map(describe).collect())),
            ("sortCalls", FieldValue::Count(self.sort_calls())),
            ("sorts", self.sites_where(|site| site.is_sort.then(|| site.sort_fields()))),
        ]
    }

    /// The sites that search. Scripts divide by their counts and times, so no other site is among them.
    pub fn fields(&self) -> FieldValue {
        self.sites_where(|site| (!site.is_sort).then(|| site.search_fields(self.has_rewritten)))
    }

    /// The sites that `describe` has fields for, by name, the costliest first.
    fn sites_where(&self, describe: impl Fn(&Site) -> Option<Fields>) -> FieldValue {
        let sites = self.costliest_first().into_iter();
        FieldValue::Sites(
            sites.filter_map(|(name, site)| Some((name.to_vec(), describe(site)?))).collect(),
        )
    }
}

fn time(time: Duration) -> FieldValue {
    FieldValue::Count(time.as_nanos() as u64)
}

fn text(text: &[u8]) -> FieldValue {
    FieldValue::Text(text.to_vec())
}

impl Site {
    fn common_fields(&self) -> Fields {
        let count = FieldValue::Count;
        vec![
            ("calls", count(self.calls)),
            ("minSize", count(self.min_size as u64)),
            ("meanSize", count(self.mean_size())),
            ("maxSize", count(self.max_size as u64)),
            ("builtinNs", time(self.builtin)),
            ("rustlistNs", time(self.rustlist)),
            ("differences", count(self.differences.count)),
            ("difference", text(&self.differences.example)),
        ]
    }

    fn sort_fields(&self) -> Fields {
        let mut fields = self.common_fields();
        fields.extend([
            ("crashesAvoided", FieldValue::Count(self.crashes.count)),
            ("crashAvoided", text(&self.crashes.example)),
            ("locatedCalls", FieldValue::Count(self.located_calls)),
            ("installSavesNs", time(self.saved_by_install())),
            ("source", FieldValue::Source(self.source.clone())),
        ]);
        fields
    }

    fn search_fields(&self, has_rewritten: bool) -> Fields {
        let count = FieldValue::Count;
        let mut fields = self.common_fields();
        fields.extend([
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
        ]);
        fields
    }
}
