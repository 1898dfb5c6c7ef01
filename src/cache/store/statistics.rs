//! The figures of `rustlist cache stats`.

use super::Store;
use crate::cache::books::Slot;
use crate::cache::view::Index;

impl Store {
    pub fn statistics(&self) -> [(&'static str, u64); 6] {
        [
            ("lists", self.len() as u64),
            ("bytes", self.books.bytes as u64),
            ("hits", self.counters.hits),
            ("builds", self.counters.builds),
            ("evictions", self.evictions),
            ("refused", self.refused),
        ]
    }

    pub fn details(&self) -> [(&'static str, u64); 6] {
        let mut held = 0;
        let mut fingerprinted = 0;
        let mut hashed = 0;
        let mut packed = 0;
        let mut overhead = 0;
        for Slot { entry, .. } in self.slots.values() {
            held += u64::from(entry.is_held());
            overhead += entry.own_bytes() as u64;
            for view in &entry.indexes.views {
                match &view.index {
                    Some(Index::Fingerprints(prints)) if prints.is_hashed() => hashed += 1,
                    Some(Index::Fingerprints(_)) => fingerprinted += 1,
                    Some(Index::Packed(_)) => packed += 1,
                    None => {}
                }
            }
        }
        [
            ("watched", self.len() as u64 - held),
            ("held", held),
            ("fingerprinted", fingerprinted),
            ("hashed", hashed),
            ("packed", packed),
            ("overhead", overhead),
        ]
    }
}
