//! The report for a script: what `rustlist report -dict` and `rustlist check --json` say of each site.

use super::Report;
use super::findings::{Finding, Findings};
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
        let recommended = self.is_worthwhile().then(|| format!("run{}", self.mode()));
        vec![
            ("calls", FieldValue::Count(self.compared_calls(SiteKind::Search))),
            ("differences", FieldValue::Count(self.differences())),
            ("plainNs", FieldValue::Count(self.plain_run().as_nanos() as u64)),
            ("runSavesNs", FieldValue::Saving(self.saving())),
            ("unseen", FieldValue::Sites(self.blind_spots().into_iter().map(describe).collect())),
            ("sortCalls", FieldValue::Count(self.compared_calls(SiteKind::Sort))),
            ("sorts", self.sites_of(SiteKind::Sort)),
            ("listsNs", time(self.builtin_time())),
            ("recommended", text(recommended.unwrap_or_default().as_bytes())),
        ]
    }

    /// The sites that search. Scripts divide by their counts and times, so no other site is among them.
    pub fn fields(&self) -> FieldValue {
        self.sites_of(SiteKind::Search)
    }

    /// By name, the costliest first.
    fn sites_of(&self, kind: SiteKind) -> FieldValue {
        let sites = self.costliest_first().into_iter().filter(|(_, site)| site.kind == kind);
        FieldValue::Sites(sites.map(|(name, site)| (name.to_vec(), site.fields())).collect())
    }
}

fn time(time: Duration) -> FieldValue {
    FieldValue::Count(time.as_nanos() as u64)
}

fn text(text: &[u8]) -> FieldValue {
    FieldValue::Text(text.to_vec())
}

impl Site {
    fn fields(&self) -> Fields {
        let count = FieldValue::Count;
        let Findings { differences, glob_traps, crashes } = &self.findings;
        let mut fields = vec![
            ("calls", count(self.calls)),
            ("locatedCalls", count(self.located_calls)),
            ("minSize", count(self.min_size as u64)),
            ("meanSize", count(self.elements.total() / self.calls)),
            ("maxSize", count(self.max_size as u64)),
            ("builtinNs", time(self.times.builtin)),
            ("convertingNs", time(self.converting)),
            ("rustlistNs", time(self.times.rustlist)),
            ("savesNs", FieldValue::Saving(self.saving())),
            ("installSavesNs", FieldValue::Saving(self.command_times.saving().max(0))),
            ("differences", count(differences.count)),
            ("difference", text(&differences.example)),
            ("crashesAvoided", count(crashes.count)),
            ("crashAvoided", text(&crashes.example)),
            ("source", FieldValue::Source(self.source.clone())),
            ("advice", text(&self.full_advice())),
        ];
        if self.kind == SiteKind::Sort {
            fields.push(("commandCalls", count(self.command_sorts)));
        } else {
            let (state, _) = self.list_state().words();
            fields.extend([
                ("globTraps", count(glob_traps.count)),
                ("globTrap", text(&glob_traps.example)),
                ("operatorCalls", count(self.operator_calls)),
                ("use", text(state.as_bytes())),
            ]);
        }
        fields
    }

    fn full_advice(&self) -> Vec<u8> {
        let mut advice = self.advice().unwrap_or_default().into_bytes();
        let Finding { count, example, fix } = &self.findings.glob_traps;
        if *count > 0 {
            advice.extend(
                [b" The pattern ", &example[..], b" is read as a glob: ", fix, b"."].concat(),
            );
        }
        advice
    }
}
