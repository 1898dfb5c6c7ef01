//! The report itself: the sites, and the sums over them.

use super::place::SitePlace;
use super::repeats::{Repeats, RepeatsReader};
use super::site::{Site, SiteKind};
use super::unseen::{BlindSpot, Obstacle, Unseen};
use foldhash::HashMap;
use serde::{Deserialize, Serialize};
use std::time::Duration;

const MAX_SITES: usize = 2000;
const OTHER_SITES: &[u8] = b"(other sites)";
const MAX_QUOTED: usize = 200;

/// `text`, cut at a character if it is too long to quote.
pub fn clip(text: &[u8]) -> Vec<u8> {
    if text.len() <= MAX_QUOTED {
        return text.to_vec();
    }
    let end = text[..=MAX_QUOTED].iter().rposition(|byte| byte & 0xc0 != 0x80).unwrap_or(0);
    [&text[..end], b"..."].concat()
}

#[derive(Default, Serialize, Deserialize)]
pub struct Report {
    /// By name, for each [`SiteKind`].
    pub(super) sites: [HashMap<Vec<u8>, Site>; 2],
    #[serde(skip)]
    followed: Vec<RepeatsReader>,
    /// Whether comparing has ever gone with rewriting.
    pub has_rewritten: bool,
    /// The run is then no ground for a verdict.
    pub has_crashed: bool,
    /// The processor time of the run so far, as its owner has last set it.
    pub elapsed: Duration,
    pub unseen: Unseen,
}

impl Report {
    /// Has [`Report::catch_up`] add these calls.
    pub fn follow(&mut self, repeats: &Repeats) {
        if self.followed.len() == self.followed.capacity() {
            self.catch_up();
            self.followed.reserve(self.followed.len());
        }
        self.followed.push(repeats.reader());
    }

    /// Adds the calls that have only been counted so far.
    pub fn catch_up(&mut self) {
        let mut followed = std::mem::take(&mut self.followed);
        followed.retain_mut(|it| it.take(|place, call, count| self.add(place, call, count)));
        self.followed = followed;
    }

    /// Adds `count` times the figures in `more`.
    pub fn add(&mut self, SitePlace { name, source }: &SitePlace, more: &Site, count: u64) {
        let sites = &mut self.sites[more.kind as usize];
        let is_full = sites.len() >= MAX_SITES;
        let site = match sites.get_mut(name) {
            Some(site) => site,
            None if is_full => sites.entry(OTHER_SITES.to_vec()).or_default(),
            None => {
                let new = Site { source: source.to_vec(), ..Site::default() };
                sites.entry(name.to_vec()).or_insert(new)
            }
        };
        site.add(more, count);
    }

    pub(super) fn compared_calls(&self, kind: SiteKind) -> u64 {
        self.sites[kind as usize].values().map(|site| site.calls - site.command_sorts).sum()
    }

    pub(super) fn sites(&self) -> impl Iterator<Item = (&[u8], &Site)> {
        self.sites.iter().flatten().map(|(name, site)| (name.as_slice(), site))
    }

    pub fn differences(&self) -> u64 {
        self.sites().map(|(_, site)| site.findings.differences.count).sum()
    }

    pub(super) fn costliest_first(&self) -> Vec<(&[u8], &Site)> {
        let mut sites: Vec<_> = self.sites().collect();
        sites.sort_by_key(|&(name, site)| (std::cmp::Reverse(site.times.builtin), name));
        sites
    }

    /// By site, but for those that turned out to have been rewritten before comparing began.
    pub(super) fn blind_spots(&self) -> Vec<(Vec<u8>, BlindSpot)> {
        let is_blind = |(name, spot): &(Vec<u8>, BlindSpot)| {
            spot.obstacle == Obstacle::OutOfReach
                || self.sites[SiteKind::Search as usize]
                    .get(name)
                    .is_none_or(|site| site.operator_calls == 0)
        };
        self.unseen.spots().into_iter().filter(is_blind).collect()
    }
}
