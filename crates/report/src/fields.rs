//! The report for a script: what `rustlist report -dict` and `rustlist check --json` say of each site.

use super::Report;
use super::estimates::Way;
use super::site::{Site, SiteKind};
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
            ("runSavesNs", FieldValue::Saving(self.saved_by(self.checked_way()))),
            ("unseen", FieldValue::Sites(self.blind_spots().into_iter().map(describe).collect())),
            ("sortCalls", FieldValue::Count(self.sort_calls())),
            ("sorts", self.sites_of(SiteKind::Sort, Site::sort_fields)),
            ("listsNs", time(self.time_in_lists())),
            ("noRewriteSavesNs", FieldValue::Saving(self.saved_by(Way::CommandsOnly))),
            ("recommended", text(self.best_way().map_or("", Way::subcommand).as_bytes())),
        ]
    }

    /// The sites that search. Scripts divide by their counts and times, so no other site is among them.
    pub fn fields(&self) -> FieldValue {
        self.sites_of(SiteKind::Search, Site::search_fields)
    }

    /// By name, the costliest first.
    fn sites_of(&self, kind: SiteKind, describe: impl Fn(&Site) -> Fields) -> FieldValue {
        let sites = self.costliest_first().into_iter().filter(|(_, site)| site.kind == kind);
        FieldValue::Sites(sites.map(|(name, site)| (name.to_vec(), describe(site))).collect())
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
            ("convertingNs", time(self.converting)),
            ("rustlistNs", time(self.rustlist)),
            ("differences", count(self.differences.count)),
            ("difference", text(&self.differences.example)),
        ]
    }

    fn full_advice(&self) -> Vec<u8> {
        let mut advice = self.advice().unwrap_or_default().into_bytes();
        if self.glob_traps.count > 0 {
            let pattern = &self.glob_traps.example[..];
            let parts = [b" The pattern ", pattern, b" is read as a glob: ", &self.glob_fix, b"."];
            advice.extend(parts.concat());
        }
        advice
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

    fn search_fields(&self) -> Fields {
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
            ("rewriteSavesNs", time(self.saved_by_rewrite())),
            ("use", text(self.list_state().name().as_bytes())),
            ("source", FieldValue::Source(self.source.clone())),
            ("advice", text(&self.full_advice())),
        ]);
        fields
    }
}
