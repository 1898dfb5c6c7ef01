//! The report for a reader: the verdict, the findings, the sites that matter, and what we could not see.

use super::Report;
use super::advice::Use;
use super::audience::{Audience, Ink, Starter};
use super::change::Cause;
use super::place::SitePlace;
use super::quoting::{from_tcl, printable};
use super::site::{Finding, Site};
use super::units::{counted, duration, number, percentage, share};
use super::unseen::Obstacle;
use std::path::Path;
use std::time::Duration;

/// No part of the report names more sites than this.
const MAX_SHOWN: usize = 20;
/// A site matters if it takes this share of the run, or with long lists this share of all sites.
const SHARE_OF_RUN: f64 = 0.01;
const SHARE_OF_SITES: f64 = 0.1;

/// Lines that a blank one sets off.
type Paragraph = Vec<String>;

impl Site {
    /// The upkeep that is counted here. A sort is counted at its own line.
    fn copying(&self) -> Duration {
        if self.cause() == Some(Cause::Sorted) { Duration::ZERO } else { self.upkeep() }
    }

    /// What a plain run spends here.
    fn plain_cost(&self) -> Duration {
        self.builtin + self.spared + self.copying()
    }

    /// What is at stake, with or without rustlist. That includes a sort which the advice would remove.
    fn weight(&self) -> Duration {
        (self.builtin + self.spared + self.upkeep()).max(self.sped_up)
    }
}

fn source_line(source: &[u8]) -> Option<String> {
    let spaced: Vec<u8> =
        source.iter().map(|&byte| if byte == b'\t' { b' ' } else { byte }).collect();
    (!source.is_empty()).then(|| format!("    {}", printable(&spaced)))
}

fn and_more(count: usize) -> Option<String> {
    (count > MAX_SHOWN).then(|| format!("There are {} more.", number((count - MAX_SHOWN) as u64)))
}

impl Report {
    pub fn prose(&self, audience: &Audience) -> String {
        let mut paragraphs = vec![self.verdict(audience)];
        paragraphs.push(
            self.findings(audience, Ink::Red, |site| {
                (&site.differences, "the answers differ".into())
            }),
        );
        paragraphs.extend(self.sites_that_matter(audience));
        paragraphs.push(self.findings(audience, Ink::Yellow, |site| {
            let fix = printable(&site.glob_fix);
            (
                &site.glob_traps,
                format!("the pattern looks like a name but is read as a glob; {fix}"),
            )
        }));
        paragraphs.push(self.findings(audience, Ink::Yellow, |site| {
            (&site.crashes, "the built-in would crash, so rustlist answered".into())
        }));
        paragraphs.extend(Obstacle::ALL.map(|obstacle| self.unseen_for(obstacle, audience)));
        if audience.starter != Starter::Check {
            let scope = "This report is of one interpreter, and of the children that -children has reached. \
                rustlist check covers every Tcl that a command starts.";
            paragraphs.push(vec![audience.painted(Ink::Faint, scope)]);
        }
        paragraphs.retain(|lines| !lines.is_empty());
        paragraphs.iter().map(|lines| lines.join("\n")).collect::<Vec<_>>().join("\n\n")
    }

    /// A paragraph for each, and one for all the others and for what belongs to no search.
    fn sites_that_matter(&self, audience: &Audience) -> Vec<Paragraph> {
        let run = self.plain_run();
        let all_sites = self.total(Site::plain_cost);
        let matters = |site: &Site| {
            share(site.weight(), run) >= SHARE_OF_RUN
                || (site.list_use() != Use::Short
                    && share(site.plain_cost(), all_sites) >= SHARE_OF_SITES)
        };
        let mut sites = self.costliest_first();
        sites.sort_by_key(|(_, site)| (!matters(site), std::cmp::Reverse(site.weight())));
        let count = sites.iter().filter(|(_, site)| matters(site)).count();
        // The costliest is shown in any case, as the measure of the others.
        let (shown, others) = sites.split_at(count.clamp(1, MAX_SHOWN).min(sites.len()));

        let mut paragraphs: Vec<_> =
            shown.iter().map(|(name, site)| self.on_site(name, site, audience)).collect();
        let mut rest = Paragraph::new();
        let amount =
            |time: Duration| format!("{} ({})", duration(time), percentage(share(time, run)));
        if !others.is_empty() {
            let sites = counted(others.len() as u64, "other site");
            let calls = counted(others.iter().map(|(_, site)| site.calls).sum(), "call");
            let time = amount(others.iter().map(|(_, site)| site.plain_cost()).sum());
            rest.push(format!("{sites}: {calls} in {time}."));
        }
        let overheads = [
            (self.overheads.spared, "Rewritten edits spare copies that take"),
            (
                self.overheads.rewriting,
                "Loading, rewriting and the rewritten edits themselves take",
            ),
        ];
        for (time, words) in overheads {
            if share(time, run) >= SHARE_OF_RUN
                && !(sites.is_empty() && self.overheads.spared.is_zero())
            {
                rest.push(format!("{words} {}.", amount(time)));
            }
        }
        paragraphs.push(rest);
        paragraphs
    }

    fn on_site(&self, name: &[u8], site: &Site, audience: &Audience) -> Paragraph {
        let plain = site.plain_cost();
        let sped_up = site.sped_up + site.copying();
        let part = share(plain, self.plain_run()).min(0.999);
        let ink = if 2 * sped_up < plain { Ink::Green } else { Ink::Yellow };
        let calls = counted(site.calls, "call");
        let bound = if site.min_size == site.max_size { "" } else { "up to " };
        let elements = counted(site.max_size as u64, "element");

        let mut times = format!("{} now, {} with rustlist", duration(plain), duration(sped_up));
        if 10 * site.copying() > sped_up {
            times += &format!(", of which copying the list takes {}", duration(site.copying()));
        }
        let mut lines = vec![audience.site(name)];
        lines.extend(source_line(&site.source));
        lines.push(format!(
            "    {} {} of the run: {calls} on {bound}{elements}",
            audience.bar(ink, part),
            percentage(part)
        ));
        lines.push(format!("    {times}."));
        lines.push(format!("    {}", site.advice(self.has_rewritten)));
        lines
    }

    /// The sites that have the finding which `describe` picks, and has words for.
    fn findings(
        &self,
        audience: &Audience,
        ink: Ink,
        describe: fn(&Site) -> (&Finding, String),
    ) -> Paragraph {
        let mut sites = self.costliest_first();
        sites.retain(|(_, site)| describe(site).0.count > 0);
        let mut lines = Paragraph::new();
        for (name, site) in sites.iter().take(MAX_SHOWN) {
            let (Finding { count, example }, words) = describe(site);
            let words = audience.painted(ink, &words);
            let calls = counted(*count, "call");
            lines.push(format!(
                "{}: {words} ({calls}): {}",
                audience.site(name),
                printable(example)
            ));
            lines.extend(source_line(&site.source));
        }
        lines.extend(and_more(sites.len()));
        lines
    }

    fn unseen_for(&self, obstacle: Obstacle, audience: &Audience) -> Paragraph {
        let mut spots = self.blind_spots();
        spots.retain(|(_, spot)| spot.obstacle == obstacle);
        if spots.is_empty() {
            return Paragraph::new();
        }
        // The user's own files come before those of libraries.
        let is_own = |name: &[u8]| {
            audience
                .folder
                .as_ref()
                .is_some_and(|folder| Path::new(&from_tcl(name)).starts_with(folder))
        };
        spots.sort_by_cached_key(|(name, _)| {
            let (file, line) = SitePlace::file_and_line(name).unwrap_or((name, 0));
            (!is_own(name), file.to_vec(), line)
        });
        let mut lines = vec![audience.painted(Ink::Yellow, obstacle.explanation())];
        for (name, spot) in spots.iter().take(MAX_SHOWN) {
            let source = source_line(&spot.source).unwrap_or_default();
            lines.push(format!("    {}: {}", audience.site(name), source.trim_start()));
        }
        lines.extend(and_more(spots.len()));
        lines
    }
}

impl Obstacle {
    fn explanation(self) -> &'static str {
        match self {
            Obstacle::OutOfReach => {
                "Not seen: -rewrite does not reach these, as in a lambda, a callback, the body of an unknown command,\n\
                 or a program that uses Expect. One that is slow would gain as lsearch -exact, and without Expect\n\
                 in a procedure of its own. A procedure's test of a flag is left alone too, since its list is short."
            }
            Obstacle::ReadByHost => {
                "Not seen: these were read before rustlist was installed, or by the host itself.\n\
                 They would be reached in a file that the built-in source reads after the install."
            }
            Obstacle::Opened => {
                "Not seen: the program has read these by itself, and may have run them.\n\
                 They would be reached in a procedure, or in a file that the built-in source reads."
            }
            Obstacle::NoRewriting => "Not seen: only -rewrite reaches these.",
        }
    }
}
