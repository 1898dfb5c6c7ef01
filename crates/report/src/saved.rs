//! A report as bytes, so that those of several processes can be added up.
//!
//! The bytes last only for one `rustlist check`, and only this version reads them.

use super::Report;
use super::place::SitePlace;
use serde::{Deserialize, Serialize};

const HEADER: &[u8] = concat!("rustlist findings ", env!("CARGO_PKG_VERSION"), "\n").as_bytes();

/// How far a process had come when it saved its report.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Stage {
    Running,
    Ended,
}

impl Report {
    pub fn save(&mut self, stage: Stage) -> Option<Vec<u8>> {
        self.catch_up();
        postcard::to_extend(&(stage, self), HEADER.to_vec()).ok()
    }

    /// Adds another process's report. Bytes that are not a whole one give `None`, and change nothing.
    pub fn add_saved(&mut self, bytes: &[u8]) -> Option<Stage> {
        let (stage, saved): (Stage, Report) =
            postcard::from_bytes(bytes.strip_prefix(HEADER)?).ok()?;
        self.has_rewritten |= saved.has_rewritten;
        self.elapsed += saved.elapsed;
        self.unseen.add_from_elsewhere(saved.blind_spots());
        for (name, site) in saved.sites.into_iter().flatten() {
            self.add(&SitePlace { name, source: site.source.clone() }, &site, 1);
        }
        Some(stage)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{ElementsByState, Finding, Findings, ListState, Site, SiteKind, Times};
    use proptest::prelude::*;
    use std::time::Duration;

    /// A call at one of three sites, all of whose figures follow from `seed`.
    fn record(report: &mut Report, seed: u32) {
        let case = |kind: u32| {
            let finding = || Finding::once(seed.to_string().into_bytes());
            seed.is_multiple_of(kind).then(finding).unwrap_or_default()
        };
        let time = |modulus: u32| Duration::from_nanos((seed % modulus).into());
        let size = seed as usize % 5000;
        let state = if seed.is_multiple_of(13) { ListState::Edited } else { ListState::Fresh };
        let call = Site {
            source: Vec::new(),
            kind: if seed.is_multiple_of(2) { SiteKind::Search } else { SiteKind::Sort },
            calls: 1,
            operator_calls: seed.is_multiple_of(4).into(),
            command_sorts: (seed % 4 == 1).into(),
            located_calls: seed.is_multiple_of(17).into(),
            min_size: size,
            max_size: size,
            elements: ElementsByState::of(state, size as u64),
            times: Times { builtin: time(90_000), rustlist: time(1000) },
            command_times: Times { builtin: time(900), rustlist: time(100) },
            converting: time(2000),
            comparing: time(3000),
            findings: Findings { differences: case(5), glob_traps: case(7), crashes: case(11) },
        };
        let name = vec![b'a' + (seed % 3) as u8];
        report.add(&SitePlace { source: name.repeat(2), name }, &call, 1);
    }

    proptest! {
        #[test]
        fn saved_reports_add_up_to_one_of_all_their_calls(processes: Vec<Vec<u32>>) {
            let mut whole = Report::default();
            let mut sum = Report::default();
            for seeds in processes.iter().take(4) {
                let mut part = Report::default();
                for &seed in seeds {
                    record(&mut whole, seed);
                    record(&mut part, seed);
                }
                prop_assert_eq!(sum.add_saved(&part.save(Stage::Ended).unwrap()), Some(Stage::Ended));
            }
            prop_assert_eq!(sum.fields(), whole.fields());
            prop_assert_eq!(sum.summary(), whole.summary());
        }
    }

    #[test]
    fn a_report_that_is_cut_off_adds_nothing() {
        let mut report = Report::default();
        (1..20).for_each(|seed| record(&mut report, seed));
        let bytes = report.save(Stage::Running).unwrap();
        let mut sum = Report::default();
        assert!((0..bytes.len()).all(|length| sum.add_saved(&bytes[..length]).is_none()));
        assert!(sum.costliest_first().is_empty());
        assert_eq!(sum.add_saved(&bytes), Some(Stage::Running));
    }
}
