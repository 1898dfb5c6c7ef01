//! The uses of `in` and `ni` that were never rewritten, and so cannot have been compared.
//!
//! A file's operators are all unseen at first. Each body that is rewritten then clears its own. It finds
//! them by their expressions, since a body may have lost its lines, or have been put together by a program.

use super::place::SitePlace;
use foldhash::HashSet;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

const MAX_OPERATORS: usize = 8192;
const MAX_READINGS: usize = 4096;

/// Why an operator was not rewritten. Of two that apply, the earlier is nearer the truth.
#[derive(Clone, Copy, Hash, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Obstacle {
    /// We had its text, but not as code.
    OutOfReach,
    /// It was read or defined before the install, or by C code.
    ReadByHost,
    /// The program has opened its file, and may have evaluated that.
    Opened,
    /// Likewise, in a program that has a `source` of its own, and calls Tcl's `builtin_source`.
    OpenedByOpenSta,
    NoRewriting,
}

impl Obstacle {
    pub fn name(self) -> &'static str {
        match self {
            Obstacle::OutOfReach => "unreached",
            Obstacle::ReadByHost => "host",
            Obstacle::Opened | Obstacle::OpenedByOpenSta => "opened",
            Obstacle::NoRewriting => "norewrite",
        }
    }
}

/// One operator in a text.
#[derive(Clone, Serialize, Deserialize)]
pub struct Occurrence {
    pub line: usize,
    /// A hash of its expression, which is the same however that is spaced and encoded.
    pub expression: u64,
    pub source: Vec<u8>,
    /// `None` if it has been rewritten.
    pub obstacle: Option<Obstacle>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct BlindSpot {
    pub obstacle: Obstacle,
    pub source: Vec<u8>,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Unseen {
    files: BTreeMap<Vec<u8>, Vec<Occurrence>>,
    /// Those that are in no file that we know, by the name of their procedure.
    bodies: BTreeMap<Vec<u8>, Vec<Occurrence>>,
    operators: usize,
    #[serde(skip)]
    readings: HashSet<u64>,
    /// By site, from other processes.
    elsewhere: BTreeMap<Vec<u8>, BlindSpot>,
}

/// Takes over what is known of the `same` operators, if that is what they are.
fn update(known: &mut [Occurrence], same: &[Occurrence]) -> bool {
    let are_same = known.iter().map(|it| it.expression).eq(same.iter().map(|it| it.expression));
    if are_same {
        known
            .iter_mut()
            .zip(same)
            .for_each(|(old, new)| old.obstacle = old.obstacle.min(new.obstacle));
    }
    are_same
}

/// Does that wherever the `body` occurs, or only at the first such place from `line` on.
fn update_within(known: &mut [Occurrence], body: &[Occurrence], line: Option<usize>) -> bool {
    let first = known.partition_point(|it| it.line < line.unwrap_or(0));
    let starts = first..(known.len() + 1).saturating_sub(body.len());
    let mut matches = starts.filter(|&start| update(&mut known[start..][..body.len()], body));
    if line.is_some() { matches.next().is_some() } else { matches.count() > 0 }
}

impl Unseen {
    /// Whether a file has to be read, by a hash of its version and its obstacle.
    pub fn is_news(&mut self, reading: u64) -> bool {
        if self.readings.len() == MAX_READINGS {
            self.readings.clear();
        }
        self.readings.insert(reading)
    }

    pub fn add_file(&mut self, name: &[u8], operators: &[Occurrence]) {
        let is_known = self.files.get_mut(name).is_some_and(|known| update(known, operators));
        if !is_known && !operators.is_empty() && self.make_room_for(operators) {
            self.files.insert(name.to_vec(), operators.to_vec());
        }
    }

    /// `start` is the file and the line of the command that defines it.
    pub fn add_body(
        &mut self,
        name: &[u8],
        start: Option<(&[u8], usize)>,
        operators: &[Occurrence],
    ) {
        if let Some((file, line)) = start
            && let Some(known) = self.files.get_mut(file)
            && update_within(known, operators, Some(line))
        {
            return;
        }
        let texts = self.files.values_mut().chain(self.bodies.values_mut());
        let is_known =
            texts.map(|known| update_within(known, operators, None)).filter(|&it| it).count() > 0;
        let has_unseen = operators.iter().any(|it| it.obstacle.is_some());
        if !is_known && has_unseen && self.make_room_for(operators) {
            self.bodies.insert(name.to_vec(), operators.to_vec());
        }
    }

    fn make_room_for(&mut self, operators: &[Occurrence]) -> bool {
        let has_room = self.operators < MAX_OPERATORS;
        self.operators += if has_room { operators.len() } else { 0 };
        has_room
    }

    pub(super) fn add_from_elsewhere(&mut self, spots: Vec<(Vec<u8>, BlindSpot)>) {
        self.elsewhere
            .extend(spots.into_iter().take(MAX_OPERATORS.saturating_sub(self.elsewhere.len())));
    }

    /// By site.
    pub(super) fn spots(&self) -> BTreeMap<Vec<u8>, BlindSpot> {
        let mut spots = self.elsewhere.clone();
        let mut add = |site: &dyn Fn(&Occurrence) -> Vec<u8>, operators: &[Occurrence]| {
            for operator in operators {
                if let Some(obstacle) = operator.obstacle {
                    let spot = || BlindSpot { obstacle, source: operator.source.clone() };
                    spots.entry(site(operator)).or_insert_with(spot);
                }
            }
        };
        self.files.iter().for_each(|(file, all)| add(&|it| SitePlace::name_of(file, it.line), all));
        self.bodies.iter().for_each(|(name, all)| add(&|_| name.clone(), all));
        spots
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn operators(lines: &[(usize, u64)], obstacle: Option<Obstacle>) -> Vec<Occurrence> {
        let new =
            |&(line, expression)| Occurrence { line, expression, source: Vec::new(), obstacle };
        lines.iter().map(new).collect()
    }

    fn sites_after(start: Option<(&[u8], usize)>, body: &[Occurrence]) -> Vec<String> {
        let mut unseen = Unseen::default();
        unseen.add_file(
            b"f",
            &operators(&[(1, 7), (5, 7), (6, 8), (9, 7)], Some(Obstacle::OutOfReach)),
        );
        unseen.add_body(b"::p", start, body);
        unseen.spots().into_keys().map(|site| String::from_utf8(site).unwrap()).collect()
    }

    #[test]
    fn a_body_with_a_line_clears_only_its_own_operators() {
        assert_eq!(
            sites_after(Some((b"f", 4)), &operators(&[(1, 7)], None)),
            ["f:1", "f:6", "f:9"]
        );
    }

    #[test]
    fn a_body_without_one_is_found_by_its_expressions() {
        assert_eq!(sites_after(None, &operators(&[(1, 7), (2, 8)], None)), ["f:1", "f:9"]);
    }

    #[test]
    fn a_body_that_is_in_no_file_goes_by_its_name() {
        let body = operators(&[(1, 3)], Some(Obstacle::OutOfReach));
        assert_eq!(sites_after(None, &body), ["::p", "f:1", "f:5", "f:6", "f:9"]);
    }
}
