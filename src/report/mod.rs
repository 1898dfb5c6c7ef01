//! What `rustlist install -compare` has seen, by call site, in bounded memory.

use crate::tcl::OwnedObj;
use foldhash::HashMap;
use std::time::Duration;

const MAX_SITES: usize = 2000;
const OTHER_SITES: &[u8] = b"(other sites)";
const TABLE_ROWS: usize = 20;
const MAX_QUOTED: usize = 200;

/// `text`, cut at a character if it is too long to quote.
pub fn clip(text: &[u8]) -> Vec<u8> {
    if text.len() <= MAX_QUOTED {
        return text.to_vec();
    }
    let end = text[..=MAX_QUOTED].iter().rposition(|byte| byte & 0xc0 != 0x80).unwrap_or(0);
    [&text[..end], b"..."].concat()
}

/// One call.
#[derive(Default)]
pub struct Observation {
    pub size: usize,
    pub builtin: Duration,
    pub rustlist: Duration,
    pub difference: Option<Vec<u8>>,
    pub glob_trap: Option<Vec<u8>>,
    pub crash: Option<Vec<u8>>,
}

/// How often something happened, and the first case.
#[derive(Default)]
struct Finding {
    count: u64,
    example: Vec<u8>,
}

/// For each kind of finding: its keys in the dictionary, and its words in the table.
const FINDINGS: [(&str, &str, &str); 3] = [
    ("differences", "difference", "the answers differ"),
    ("globTraps", "globTrap", "the pattern is in the list but is read as a glob; add -exact"),
    ("crashesAvoided", "crashAvoided", "the built-in would crash, so rustlist answered"),
];

#[derive(Default)]
struct Site {
    calls: u64,
    min_size: usize,
    max_size: usize,
    total_size: u64,
    builtin: Duration,
    rustlist: Duration,
    findings: [Finding; FINDINGS.len()],
}

#[derive(Default)]
pub struct Report {
    sites: HashMap<Vec<u8>, Site>,
}

impl Report {
    pub fn record(&mut self, mut name: Vec<u8>, seen: Observation) {
        if self.sites.len() >= MAX_SITES && !self.sites.contains_key(&name) {
            name = OTHER_SITES.to_vec();
        }
        let site = self
            .sites
            .entry(name)
            .or_insert_with(|| Site { min_size: seen.size, ..Site::default() });
        site.calls += 1;
        site.min_size = site.min_size.min(seen.size);
        site.max_size = site.max_size.max(seen.size);
        site.total_size = site.total_size.saturating_add(seen.size as u64);
        site.builtin += seen.builtin;
        site.rustlist += seen.rustlist;
        for (finding, case) in
            site.findings.iter_mut().zip([seen.difference, seen.glob_trap, seen.crash])
        {
            if let Some(case) = case {
                finding.count += 1;
                if finding.count == 1 {
                    finding.example = case;
                }
            }
        }
    }

    fn costliest_first(&self) -> Vec<(&Vec<u8>, &Site)> {
        let mut sites: Vec<_> = self.sites.iter().collect();
        sites.sort_by_key(|&(name, site)| (std::cmp::Reverse(site.builtin), name));
        sites
    }

    pub fn dict(&self) -> OwnedObj {
        let words = self
            .costliest_first()
            .into_iter()
            .flat_map(|(name, site)| [OwnedObj::string(name), site.dict()]);
        OwnedObj::list(&words.collect::<Vec<_>>())
    }

    pub fn table(&self) -> OwnedObj {
        let sites = self.costliest_first();
        if sites.is_empty() {
            return OwnedObj::string("no lsearch call has been compared");
        }
        let mut lines = vec![
            b"    calls  mean size   max size   lsearch ms  rustlist ms     gain  site".to_vec(),
        ];
        lines.extend(
            sites
                .iter()
                .take(TABLE_ROWS)
                .map(|(name, site)| [site.figures().as_bytes(), name].concat()),
        );
        let calls: u64 = sites.iter().map(|(_, site)| site.calls).sum();
        let differences: u64 = sites.iter().map(|(_, site)| site.findings[0].count).sum();
        let total = |time: fn(&Site) -> Duration| {
            milliseconds(sites.iter().map(|(_, site)| time(site)).sum())
        };
        let (builtin, rustlist) = (total(|site| site.builtin), total(|site| site.rustlist));
        let count = sites.len();
        lines.push(format!("{calls} calls at {count} sites: lsearch {builtin:.3} ms, rustlist {rustlist:.3} ms, {differences} differences").into());
        for (kind, (_, _, words)) in FINDINGS.iter().enumerate() {
            let found = sites
                .iter()
                .map(|(name, site)| (name, &site.findings[kind]))
                .filter(|(_, finding)| finding.count > 0);
            lines.extend(found.take(TABLE_ROWS).map(|(name, finding)| {
                [
                    name,
                    format!(": {words} ({} calls): ", finding.count).as_bytes(),
                    &finding.example,
                ]
                .concat()
            }));
        }
        OwnedObj::string(lines.join(&b'\n'))
    }
}

fn milliseconds(time: Duration) -> f64 {
    time.as_secs_f64() * 1e3
}

impl Site {
    fn mean_size(&self) -> u64 {
        self.total_size / self.calls
    }

    fn figures(&self) -> String {
        let (builtin, rustlist) = (milliseconds(self.builtin), milliseconds(self.rustlist));
        let (calls, mean, max, gain) =
            (self.calls, self.mean_size(), self.max_size, builtin / rustlist.max(1e-6));
        format!("{calls:9} {mean:10} {max:10} {builtin:12.3} {rustlist:12.3} {gain:7.1}x  ")
    }

    fn dict(&self) -> OwnedObj {
        let figures = [
            ("calls", self.calls),
            ("minSize", self.min_size as u64),
            ("meanSize", self.mean_size()),
            ("maxSize", self.max_size as u64),
            ("builtinNs", self.builtin.as_nanos() as u64),
            ("rustlistNs", self.rustlist.as_nanos() as u64),
        ];
        let findings =
            FINDINGS.iter().zip(&self.findings).flat_map(|(&(count, example, _), finding)| {
                [
                    (count, OwnedObj::integer(finding.count as i64)),
                    (example, OwnedObj::string(&finding.example)),
                ]
            });
        OwnedObj::dict(
            figures
                .into_iter()
                .map(|(key, figure)| (key, OwnedObj::integer(figure as i64)))
                .chain(findings),
        )
    }
}
