//! The report for a reader: the verdict, the costliest sites, what to do there, and the findings.

use super::Report;
use super::site::{Finding, Site};
use std::time::Duration;

const TABLE_ROWS: usize = 20;
/// A site is costly, and gets advice, if it takes at least one part in so many of the searching.
const COSTLY_SHARE: u32 = 100;

type Line = Vec<u8>;

fn milliseconds(time: Duration) -> f64 {
    time.as_secs_f64() * 1e3
}

impl Report {
    pub fn table(&self) -> Vec<u8> {
        let sites = self.costliest_first();
        if sites.is_empty() {
            return b"no lsearch call has been compared".to_vec();
        }
        let shown = &sites[..sites.len().min(TABLE_ROWS)];
        let mut lines = self.verdict();
        lines.push(
            b"\n    calls  mean size   max size   lsearch ms  rustlist ms     gain  site".to_vec(),
        );
        lines.extend(shown.iter().map(|(name, site)| [figures(site).as_bytes(), name].concat()));
        lines.push(self.totals());
        lines.push(Line::new());
        let least = self.total(|site| site.builtin) / COSTLY_SHARE;
        for (name, site) in shown.iter().filter(|(_, site)| site.builtin >= least) {
            lines.push([name, &b": "[..], site.advice(self.has_rewritten).as_bytes()].concat());
        }
        lines.extend(findings(&sites, |site| (&site.differences, b"the answers differ".to_vec())));
        lines.extend(findings(&sites, |site| {
            (
                &site.glob_traps,
                [b"the pattern looks like a name but is read as a glob; ", &site.glob_fix[..]]
                    .concat(),
            )
        }));
        lines.extend(findings(&sites, |site| {
            (&site.crashes, b"the built-in would crash, so rustlist answered".to_vec())
        }));
        lines.join(&b'\n').trim_ascii_end().to_vec()
    }

    fn verdict(&self) -> Vec<Line> {
        let run = self.plain_run();
        let amount = |time: Duration| {
            let share = 100.0 * time.as_secs_f64() / run.as_secs_f64().max(1e-9);
            format!("{:.1} ms ({:.0}%)", milliseconds(time), share.min(100.0))
        };
        let searching = amount(self.total(|site| site.builtin));
        let by_install = amount(self.total(Site::saved_by_install));
        let by_rewrite = amount(
            self.total(|site| site.saved_by_rewrite(self.has_rewritten)) + self.overheads.spared,
        );
        let mut lines = vec![
            match self.differences() {
                0 => "No answer differed from the built-in's.".to_owned(),
                count => {
                    format!("The answers differed in {count} calls: see below before you install.")
                }
            },
            format!(
                "Without rustlist the run takes about {:.1} ms, of which searching takes {searching}.",
                milliseconds(run)
            ),
            format!("install would save about {by_install}, and -rewrite about {by_rewrite}."),
        ];
        if !self.has_rewritten {
            lines.push(
                "The operators in and ni are not counted: add -rewrite to -compare to see them."
                    .to_owned(),
            );
        }
        lines.into_iter().map(String::into_bytes).collect()
    }

    fn totals(&self) -> Line {
        let calls = self.calls();
        let sites = self.sites.len();
        let differences = self.differences();
        let builtin = milliseconds(self.total(|site| site.builtin));
        let rustlist = milliseconds(self.total(|site| site.rustlist));
        let times = format!("lsearch {builtin:.3} ms, rustlist {rustlist:.3} ms");
        format!("{calls} calls at {sites} sites: {times}, {differences} differences").into()
    }
}

fn figures(site: &Site) -> String {
    let builtin = milliseconds(site.builtin);
    let rustlist = milliseconds(site.rustlist);
    let calls = site.calls;
    let mean = site.mean_size();
    let max = site.max_size;
    let gain = builtin / rustlist.max(1e-6);
    format!("{calls:9} {mean:10} {max:10} {builtin:12.3} {rustlist:12.3} {gain:7.1}x  ")
}

/// A line for each site that has the finding which `describe` picks, and words for.
fn findings(sites: &[(&[u8], &Site)], describe: fn(&Site) -> (&Finding, Line)) -> Vec<Line> {
    let line = |&(name, site): &(&[u8], &Site)| {
        let (Finding { count, example }, words) = describe(site);
        (*count > 0).then(|| {
            [name, b": ", &words, format!(" ({count} calls): ").as_bytes(), example].concat()
        })
    };
    sites.iter().filter_map(line).take(TABLE_ROWS).collect()
}
