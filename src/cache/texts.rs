//! When a list that is still text is scanned as it is, and when it is converted. This knows nothing of Tcl.
//!
//! The built-in converts a text once, and its later searches may be quick. So the scans of one text may
//! together cost only a small share of converting it. We keep no reference to a text, since `append` would
//! then have to copy it. We know it by its address, its length and its ends, and a mistake costs only time.

use foldhash::quality::FixedState;
use std::hash::BuildHasher;

/// A shorter text is converted so quickly that a scan before that would show.
pub const MIN_TEXT_BYTES: usize = 1024;

/// Thirty-seconds of what converting the text would cost.
pub type Shares = u8;

/// A scan of bare words for one of them.
pub const QUICK_SCAN: Shares = 1;
/// One that follows braces, or may have to test each element.
pub const SLOW_SCAN: Shares = 4;
const ALLOWANCE: Shares = 2;
/// For a text that is likely to be gone or changed before a conversion has paid.
const FLEETING_ALLOWANCE: Shares = 16;

const SLOTS: usize = 1 << 12;
/// A text may have any of so many neighbouring slots.
const CHOICES: usize = 8;
const END_BYTES: usize = 16;

#[derive(Clone, Copy, Default)]
struct Slot {
    /// A part of the hash of the text that has the slot, or 0.
    tag: u16,
    allowance: Shares,
}

/// Enough of a text to tell whether a later one has grown from it.
#[derive(Clone, Copy, Default, PartialEq, Hash)]
struct Outline {
    length: usize,
    ends: u64,
}

impl Outline {
    fn of(text: &[u8]) -> Outline {
        let ends = (text.first_chunk::<END_BYTES>(), text.last_chunk::<END_BYTES>());
        Outline { length: text.len(), ends: FixedState::default().hash_one(ends) }
    }

    fn has_grown_to(self, text: &[u8]) -> bool {
        (1..text.len()).contains(&self.length) && Outline::of(&text[..self.length]) == self
    }
}

/// A long text that is about to be searched.
pub struct SearchedText<'a> {
    pub address: usize,
    pub bytes: &'a [u8],
    /// Whether only the call seems to refer to it.
    pub is_temporary: bool,
}

/// Permission for one scan.
pub struct Ticket(usize);

pub struct Texts {
    slots: Vec<Slot>,
    /// The latest new texts that we have not had converted.
    latest: [Outline; 4],
    evictions: u64,
}

impl Texts {
    pub fn new() -> Texts {
        Texts { slots: vec![Slot::default(); SLOTS], latest: Default::default(), evictions: 0 }
    }

    /// `None` if it is time to convert the text.
    pub fn admit(&mut self, text: &SearchedText) -> Option<Ticket> {
        let outline = Outline::of(text.bytes);
        let hash = FixedState::default().hash_one((text.address, outline));
        let tag = ((hash >> 48) as u16).max(1);
        let first = hash as usize % (SLOTS / CHOICES) * CHOICES;
        let with_tag =
            |tag: u16| (first..first + CHOICES).find(|&slot| self.slots[slot].tag == tag);
        let Some(slot) = with_tag(tag) else {
            let slot = with_tag(0).unwrap_or_else(|| first + self.victim());
            let is_fleeting = self.note_new(outline, text.bytes) || text.is_temporary;
            let allowance = if is_fleeting { FLEETING_ALLOWANCE } else { ALLOWANCE };
            self.slots[slot] = Slot { tag, allowance };
            return Some(Ticket(slot));
        };
        if self.slots[slot].allowance > 0 {
            return Some(Ticket(slot));
        }
        self.slots[slot] = Slot::default();
        self.latest = self.latest.map(|old| if old == outline { Outline::default() } else { old });
        None
    }

    pub fn charge(&mut self, ticket: Ticket, cost: Shares) {
        let slot = &mut self.slots[ticket.0];
        slot.allowance = slot.allowance.saturating_sub(cost);
    }

    /// One of the choices at random, each half as likely as the one before. So some text keeps its slot until
    /// it is converted, even where many that are searched in turn displace each other.
    fn victim(&mut self) -> usize {
        self.evictions += 1;
        let chance = FixedState::default().hash_one(self.evictions);
        (CHOICES - 1).min(chance.trailing_zeros() as usize)
    }

    /// Returns whether the text has grown from one that we have not had converted.
    fn note_new(&mut self, outline: Outline, text: &[u8]) -> bool {
        let earlier = self.latest.iter().position(|old| old.has_grown_to(text));
        let replaced = earlier.unwrap_or(self.latest.len() - 1);
        self.latest[..=replaced].rotate_right(1);
        self.latest[0] = outline;
        earlier.is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Whether the text was scanned.
    fn search(texts: &mut Texts, address: usize, bytes: &[u8], cost: Shares) -> bool {
        let ticket = texts.admit(&SearchedText { address, bytes, is_temporary: false });
        ticket.map(|ticket| texts.charge(ticket, cost)).is_some()
    }

    fn scans_before_converting(texts: &mut Texts, bytes: &[u8], cost: Shares) -> usize {
        (0..1000).take_while(|_| search(texts, 1, bytes, cost)).count()
    }

    fn words() -> Vec<u8> {
        (0..1000).flat_map(|number| format!("w{number} ").into_bytes()).collect()
    }

    #[test]
    fn a_slow_scan_is_made_once_and_a_quick_one_twice() {
        let scans = |cost| scans_before_converting(&mut Texts::new(), &words(), cost);
        assert_eq!([SLOW_SCAN, QUICK_SCAN].map(scans), [1, 2]);
    }

    #[test]
    fn a_growing_text_waits_longer_unless_it_was_converted_before_it_grew() {
        let (mut texts, words) = (Texts::new(), words());
        assert!((600..2000).all(|length| search(&mut texts, 1, &words[..length], QUICK_SCAN)));
        assert_eq!(scans_before_converting(&mut texts, &words[..2000], QUICK_SCAN), 16);
        assert_eq!(scans_before_converting(&mut texts, &words[..2010], QUICK_SCAN), 2);
    }

    #[test]
    fn texts_that_are_searched_in_turn_are_all_converted_though_the_slots_are_too_few() {
        let (mut texts, words) = (Texts::new(), words());
        let mut addresses: Vec<usize> = (0..4 * SLOTS).map(|number| 48 * number).collect();
        for _ in 0..100 {
            addresses.retain(|&address| search(&mut texts, address, &words, QUICK_SCAN));
        }
        assert_eq!(addresses, []);
    }
}
