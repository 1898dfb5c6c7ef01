//! The sites that matter, for a reader.

use super::Report;
use super::audience::{Audience, Ink};
use super::prose::{MAX_SHOWN, Paragraph, source_line};
use super::savings::Times;
use super::site::Site;
use super::units::{counted, duration, percentage, share};

/// A site matters if it takes this share of the run, with or without rustlist.
const SHARE_OF_RUN: f64 = 0.01;
/// So does a far smaller one in a run that is worth speeding up, since many may add up to the saving.
const SHARE_OF_WORTHWHILE_RUN: f64 = 0.001;

impl Report {
    /// A paragraph for each, and one for all the others.
    pub(super) fn sites_that_matter(&self, audience: &Audience) -> Vec<Paragraph> {
        let least = if self.is_worthwhile() { SHARE_OF_WORTHWHILE_RUN } else { SHARE_OF_RUN };
        let least = self.plain_run().mul_f64(least);
        let mut paragraphs = Vec::new();
        let mut others = Vec::new();
        for (name, site) in self.costliest_first() {
            let matters = site.times.builtin.max(site.times.rustlist) >= least;
            if matters && paragraphs.len() < MAX_SHOWN {
                paragraphs.push(self.on_site(name, site, audience));
            } else {
                others.push(site);
            }
        }
        if !paragraphs.is_empty() && !others.is_empty() {
            let sites = counted(others.len() as u64, "other site");
            let calls = counted(others.iter().map(|site| site.calls).sum(), "call");
            let time = self.amount(others.iter().map(|site| site.times.builtin).sum());
            paragraphs.push(vec![format!("{sites}: {calls} in {time}.")]);
        }
        paragraphs
    }

    fn on_site(&self, name: &[u8], site: &Site, audience: &Audience) -> Paragraph {
        let Times { builtin, rustlist } = site.times;
        let part = share(builtin, self.plain_run());
        let bar = audience.bar(if 2 * rustlist < builtin { Ink::Green } else { Ink::Yellow }, part);
        let bound = if site.min_size == site.max_size { "" } else { "up to " };
        let elements = counted(site.max_size as u64, "element");
        let work = format!("{} on {bound}{elements}", counted(site.calls, "call"));
        let mut lines = vec![audience.site(name)];
        lines.extend(source_line(&site.source));
        lines.push(format!("    {bar} {} of the run: {work}", percentage(part)));
        lines.push(format!("    {} now, {} with rustlist.", duration(builtin), duration(rustlist)));
        if 10 * site.converting > builtin {
            let time = duration(site.converting);
            lines.push(format!(
                "    Converting the list from text takes {time}. None of that is saved if it is later used as a list."
            ));
        }
        lines.extend(site.advice().map(|advice| format!("    {advice}")));
        lines
    }
}
