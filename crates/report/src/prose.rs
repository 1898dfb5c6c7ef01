//! The report for a reader: the verdict, the findings, the sites that matter, and what we could not see.

use super::Report;
use super::audience::{Audience, Ink, Starter};
use super::findings::{Finding, Findings};
use super::place::SitePlace;
use super::quoting::{from_tcl, printable, tcl_word};
use super::units::{counted, number};
use super::unseen::Obstacle;
use std::collections::BTreeSet;
use std::path::Path;

/// No part of the report names more sites than this.
pub const MAX_SHOWN: usize = 20;

/// Lines that a blank one sets off.
pub type Paragraph = Vec<String>;

pub fn source_line(source: &[u8]) -> Option<String> {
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
        let differ = audience.painted(Ink::Red, "the answers differ");
        let is_glob =
            audience.painted(Ink::Yellow, "the pattern looks like a name but is read as a glob");
        let would_crash =
            audience.painted(Ink::Yellow, "the built-in would crash, so rustlist answered");
        paragraphs.push(self.findings(audience, &differ, |all| &all.differences));
        paragraphs.extend(self.sites_that_matter(audience));
        paragraphs.push(self.findings(audience, &is_glob, |all| &all.glob_traps));
        paragraphs.push(self.findings(audience, &would_crash, |all| &all.crashes));
        let obstacles =
            BTreeSet::from_iter(self.blind_spots().iter().map(|(_, spot)| spot.obstacle));
        paragraphs
            .extend(obstacles.into_iter().map(|obstacle| self.unseen_for(obstacle, audience)));
        if audience.starter != Starter::Check {
            let scope = "This report is of one interpreter, and of the children that -children has reached. \
                rustlist check covers every Tcl that a command starts.";
            paragraphs.push(vec![audience.painted(Ink::Faint, scope)]);
        }
        paragraphs.retain(|lines| !lines.is_empty());
        paragraphs.iter().map(|lines| lines.join("\n")).collect::<Vec<_>>().join("\n\n")
    }

    /// The sites that have one kind of finding, for which there are these `words`.
    fn findings(
        &self,
        audience: &Audience,
        words: &str,
        kind: fn(&Findings) -> &Finding,
    ) -> Paragraph {
        let mut sites = self.costliest_first();
        sites.retain(|(_, site)| kind(&site.findings).count > 0);
        let mut lines = Paragraph::new();
        for (name, site) in sites.iter().take(MAX_SHOWN) {
            let Finding { count, example, fix } = kind(&site.findings);
            let name = audience.site(name);
            let fix = if fix.is_empty() { String::new() } else { format!("; {}", printable(fix)) };
            let calls = counted(*count, "call");
            lines.push(format!("{name}: {words}{fix} ({calls}): {}", printable(example)));
            lines.extend(source_line(&site.source));
        }
        lines.extend(and_more(sites.len()));
        lines
    }

    fn unseen_for(&self, obstacle: Obstacle, audience: &Audience) -> Paragraph {
        let mut spots = self.blind_spots();
        spots.retain(|(_, spot)| spot.obstacle == obstacle);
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
        lines.extend(obstacle.remedy(&spots[0].0));
        lines
    }
}

impl Obstacle {
    fn explanation(self) -> &'static str {
        match self {
            Obstacle::OutOfReach => {
                "Not seen: rewriting does not reach these, as in a lambda, a callback, the body of an unknown command,\n\
                 or a program that uses Expect. A procedure's test of a flag is left alone too, since its list is short."
            }
            Obstacle::ReadByHost => {
                "Not seen: these were read before rustlist was installed, or by the host itself."
            }
            Obstacle::Opened | Obstacle::OpenedByOpenSta => {
                "Not seen: the program has read these by itself, and may have run them."
            }
            Obstacle::NoRewriting => "Not seen: only rewriting reaches these.",
        }
    }

    /// `site` is the first that has this obstacle.
    fn remedy(self, site: &[u8]) -> Option<String> {
        let reading_with = |command: &str| {
            let file = SitePlace::file_and_line(site).map_or(site, |(file, _)| file);
            format!("    {command} {}", printable(tcl_word(&from_tcl(file)).as_bytes()))
        };
        Some(match self {
            Obstacle::OutOfReach => {
                "To speed one up, write [lsearch -exact $list $value] >= 0 for $value in $list, and < 0 for ni.".into()
            }
            Obstacle::ReadByHost => {
                "To reach them, move them into a file of their own, and source that once rustlist is installed.".into()
            }
            Obstacle::Opened => format!(
                "If it does run such a file, give it a new script in that file's place, with only this line:\n{}",
                reading_with("source")
            ),
            Obstacle::OpenedByOpenSta => format!(
                "To reach them, give OpenSTA a new script in such a file's place, with only this line:\n{}",
                reading_with("builtin_source")
            ),
            Obstacle::NoRewriting => return None,
        })
    }
}
