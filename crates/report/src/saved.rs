//! A report as bytes, so that those of several processes can be added up.
//!
//! The bytes last only for one `rustlist check`, and only this version reads them.

use super::Report;
use super::change::Changes;
use super::overheads::Overheads;
use super::site::Site;
use super::unseen::{BlindSpot, Obstacle};
use std::time::Duration;

const HEADER: &[u8] = concat!("rustlist findings ", env!("CARGO_PKG_VERSION"), "\n").as_bytes();

/// How far a process had come when it saved its report.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stage {
    Running,
    Ended,
}

/// A figure of a site, by the way in which two are combined.
enum Figure<'a> {
    Count(&'a mut u64),
    Time(&'a mut Duration),
    Least(&'a mut usize),
    Greatest(&'a mut usize),
    /// The first that is not empty stays.
    Example(&'a mut Vec<u8>),
}

impl Site {
    fn figures(&mut self) -> Vec<Figure<'_>> {
        // Every field is named, so that a new one cannot be forgotten.
        let Site {
            // It is saved with the name.
            source: _,
            calls,
            operator_calls,
            indexed_calls,
            located_calls,
            min_size,
            max_size,
            total_size,
            builtin,
            rustlist,
            sped_up,
            spared,
            builtin_lsearch,
            rustlist_lsearch,
            making,
            changes: Changes { none, edited, new, causes },
            differences,
            glob_traps,
            glob_fix,
            crashes,
        } = self;
        let mut figures =
            vec![Figure::Least(min_size), Figure::Greatest(max_size), Figure::Example(glob_fix)];
        figures.extend(
            [calls, operator_calls, indexed_calls, located_calls, total_size].map(Figure::Count),
        );
        figures.extend([none, edited, new].map(Figure::Count));
        figures.extend(causes.iter_mut().map(Figure::Count));
        let times = [builtin, rustlist, sped_up, spared, builtin_lsearch, rustlist_lsearch, making];
        figures.extend(times.map(Figure::Time));
        for finding in [differences, glob_traps, crashes] {
            figures.push(Figure::Count(&mut finding.count));
            figures.push(Figure::Example(&mut finding.example));
        }
        figures
    }
}

struct ReportWriter(Vec<u8>);

impl ReportWriter {
    fn number(&mut self, number: u64) {
        self.0.extend(number.to_le_bytes());
    }

    fn time(&mut self, time: Duration) {
        self.number(time.as_nanos() as u64);
    }

    fn text(&mut self, text: &[u8]) {
        self.number(text.len() as u64);
        self.0.extend(text);
    }

    fn figure(&mut self, figure: Figure) {
        match figure {
            Figure::Count(count) => self.number(*count),
            Figure::Time(time) => self.time(*time),
            Figure::Least(size) | Figure::Greatest(size) => self.number(*size as u64),
            Figure::Example(text) => self.text(text),
        }
    }
}

struct ReportReader<'a>(&'a [u8]);

impl<'a> ReportReader<'a> {
    fn number(&mut self) -> Option<u64> {
        let (bytes, rest) = self.0.split_first_chunk()?;
        self.0 = rest;
        Some(u64::from_le_bytes(*bytes))
    }

    fn time(&mut self) -> Option<Duration> {
        self.number().map(Duration::from_nanos)
    }

    fn text(&mut self) -> Option<&'a [u8]> {
        let length = self.number()? as usize;
        self.0.split_off(..length)
    }

    /// Combines the next figure with this one.
    fn add_to(&mut self, figure: Figure) -> Option<()> {
        match figure {
            Figure::Count(count) => *count = count.saturating_add(self.number()?),
            Figure::Time(time) => *time += self.time()?,
            Figure::Least(size) => *size = (self.number()? as usize).min(*size),
            Figure::Greatest(size) => *size = (self.number()? as usize).max(*size),
            Figure::Example(example) => {
                let other = self.text()?;
                if example.is_empty() {
                    example.extend(other);
                }
            }
        }
        Some(())
    }
}

impl Report {
    pub fn save(&mut self, stage: Stage) -> Vec<u8> {
        self.catch_up();
        let mut writer = ReportWriter(HEADER.to_vec());
        writer.number(u64::from(stage == Stage::Ended));
        writer.number(u64::from(self.has_rewritten));
        writer.time(self.elapsed);
        let Overheads { comparing, rewriting, spared } = self.overheads;
        [comparing, rewriting, spared].into_iter().for_each(|time| writer.time(time));
        writer.number(self.sites.len() as u64);
        for (name, site) in &mut self.sites {
            writer.text(name);
            writer.text(&site.source);
            site.figures().into_iter().for_each(|figure| writer.figure(figure));
        }
        let spots = self.blind_spots();
        writer.number(spots.len() as u64);
        for (name, BlindSpot { obstacle, source }) in spots {
            writer.text(&name);
            writer.number(obstacle as u64);
            writer.text(&source);
        }
        writer.0
    }

    /// Adds another process's report. Bytes that are not a whole one give `None`, and change nothing.
    pub fn add_saved(&mut self, bytes: &[u8]) -> Option<Stage> {
        Report::default().read(bytes)?;
        self.read(bytes)
    }

    fn read(&mut self, bytes: &[u8]) -> Option<Stage> {
        let mut reader = ReportReader(bytes.strip_prefix(HEADER)?);
        let stage = if reader.number()? == 0 { Stage::Running } else { Stage::Ended };
        self.has_rewritten |= reader.number()? != 0;
        self.elapsed += reader.time()?;
        self.overheads += Overheads {
            comparing: reader.time()?,
            rewriting: reader.time()?,
            spared: reader.time()?,
        };
        for _ in 0..reader.number()? {
            let site = self.site(reader.text()?.to_vec(), reader.text()?);
            if site.calls == 0 {
                site.min_size = usize::MAX;
            }
            site.figures().into_iter().try_for_each(|figure| reader.add_to(figure))?;
        }
        for _ in 0..reader.number()? {
            let name = reader.text()?.to_vec();
            let obstacle = *Obstacle::ALL.get(reader.number()? as usize)?;
            let source = reader.text()?.to_vec();
            self.unseen.add_from_elsewhere(name, BlindSpot { obstacle, source });
        }
        Some(stage)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Cause, Change, Findings, GlobTrap, Lineage, Observation, SitePlace};
    use proptest::prelude::*;

    /// A call at one of three sites, all of whose figures follow from `seed`.
    fn record(report: &mut Report, seed: u32) {
        let case = |kind: u32| seed.is_multiple_of(kind).then(|| seed.to_string().into_bytes());
        let changes = [Change::None, Change::Edited, Change::New];
        let seen = Observation {
            is_operator: seed.is_multiple_of(2),
            size: seed as usize % 5000,
            builtin: Duration::from_nanos(seed.into()),
            rustlist: Duration::from_nanos(u64::from(seed % 1000)),
            lineage: Lineage {
                change: changes[seed as usize / 7 % changes.len()],
                cause: Cause::ALL.get(seed as usize / 29 % 10).copied(),
                making: Duration::from_nanos(u64::from(seed % 900)),
            },
            used_index: seed.is_multiple_of(13),
            is_located: seed.is_multiple_of(17),
            sped_up: Duration::from_nanos(u64::from(seed % 2000)),
            spared: Duration::from_nanos(u64::from(seed % 700)),
            comparing: Duration::from_nanos(u64::from(seed % 3000)),
            findings: Some(Box::new(Findings {
                difference: case(5),
                glob_trap: case(7).map(|pattern| GlobTrap { fix: pattern.clone(), pattern }),
                crash: case(11),
            })),
        };
        let name = vec![b'a' + (seed % 3) as u8];
        report.record(&SitePlace { source: name.repeat(2), name }, &seen);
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
                prop_assert_eq!(sum.add_saved(&part.save(Stage::Ended)), Some(Stage::Ended));
            }
            prop_assert_eq!(sum.fields(), whole.fields());
        }
    }

    #[test]
    fn a_report_that_is_cut_off_adds_nothing() {
        let mut report = Report::default();
        (1..20).for_each(|seed| record(&mut report, seed));
        let bytes = report.save(Stage::Running);
        let mut sum = Report::default();
        assert!((0..bytes.len()).all(|length| sum.add_saved(&bytes[..length]).is_none()));
        assert!(sum.sites.is_empty());
        assert_eq!(sum.add_saved(&bytes), Some(Stage::Running));
    }
}
