//! The sites that matter, for a reader.

use super::Report;
use super::audience::{Audience, Ink};
use super::prose::{MAX_SHOWN, Paragraph, source_line};
use super::site::Site;
use super::units::{counted, duration, percentage, share};
use super::verdict::LARGEST_SHARE;
use std::cmp::Reverse;
use std::time::Duration;

/// A site matters if it takes this share of the run.
const SHARE_OF_RUN: f64 = 0.01;
/// Smaller ones are shown too, until the sites account for this share of a saving that is promised.
const SHARE_OF_SAVING: f64 = 0.8;

type NamedSites<'a> = Vec<(&'a [u8], &'a Site)>;

impl Site {
    /// What is at stake, with or without rustlist.
    fn weight(&self) -> Duration {
        self.builtin.max(self.sped_up)
    }

    fn times_with_and_without(&self) -> String {
        let mut times =
            format!("{} now, {} with rustlist", duration(self.builtin), duration(self.sped_up));
        if 10 * self.converting > self.builtin {
            times +=
                &format!(". Converting the list from text now takes {}", duration(self.converting));
        }
        times + "."
    }
}

impl Report {
    /// A paragraph for each, and one for all the others and for what belongs to no site.
    pub(super) fn sites_that_matter(&self, audience: &Audience) -> Vec<Paragraph> {
        let (shown, others) = self.shown_and_other_sites();
        let mut paragraphs: Vec<_> =
            shown.iter().map(|(name, site)| self.on_site(name, site, audience)).collect();
        if self.has_little_to_do_with_lists() {
            return paragraphs;
        }
        let mut rest = Paragraph::new();
        if !others.is_empty() {
            let noun = if shown.is_empty() { "small site" } else { "other site" };
            let sites = counted(others.len() as u64, noun);
            let calls = counted(others.iter().map(|(_, site)| site.calls).sum(), "call");
            let time = self.amount(others.iter().map(|(_, site)| site.builtin).sum());
            rest.push(format!("{sites}: {calls} in {time}."));
        }
        let overhead = self.overheads.loading + self.overheads.rewriting;
        if share(overhead, self.plain_run()) >= SHARE_OF_RUN {
            let time = self.amount(overhead);
            rest.push(format!("The work of rustlist itself, outside these calls, takes {time}."));
        }
        paragraphs.push(rest);
        paragraphs
    }

    fn shown_and_other_sites(&self) -> (NamedSites<'_>, NamedSites<'_>) {
        let run = self.plain_run();
        let way = self.best_way();
        let saved_at = |site: &Site| way.map_or(0, |way| site.saved_by(way)) as f64;
        let mut unexplained = SHARE_OF_SAVING * way.map_or(0, |way| self.saved_by(way)) as f64;

        let mut sites = self.costliest_first();
        sites.sort_by_key(|(_, site)| Reverse(site.weight()));
        let (mut shown, mut others) = (Vec::new(), Vec::new());
        for (name, site) in sites {
            let explains_saving = unexplained > 0.0 && saved_at(site) > 0.0;
            let matters = share(site.weight(), run) >= SHARE_OF_RUN || explains_saving;
            if matters && shown.len() < MAX_SHOWN {
                unexplained -= saved_at(site).max(0.0);
                shown.push((name, site));
            } else {
                others.push((name, site));
            }
        }
        (shown, others)
    }

    fn on_site(&self, name: &[u8], site: &Site, audience: &Audience) -> Paragraph {
        let plain = site.builtin;
        let part = share(plain, self.plain_run()).min(LARGEST_SHARE);
        let is_halved = 2 * site.sped_up < plain;
        let bar = audience.bar(if is_halved { Ink::Green } else { Ink::Yellow }, part);
        let bound = if site.min_size == site.max_size { "" } else { "up to " };
        let elements = counted(site.max_size as u64, "element");
        let work = format!("{} on {bound}{elements}", counted(site.calls, "call"));
        let mut lines = vec![audience.site(name)];
        lines.extend(source_line(&site.source));
        lines.push(format!("    {bar} {} of the run: {work}", percentage(part)));
        lines.push(format!("    {}", site.times_with_and_without()));
        lines.extend(site.advice().map(|advice| format!("    {advice}")));
        lines
    }
}
