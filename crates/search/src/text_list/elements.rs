//! Walking the elements of a list's text, one by one or in leaps.
//!
//! Separators that are not enclosed are gaps, and an element is what lies between two gaps. An *edge* is the first
//! byte of an element or of the gap after it, so the edges are a start and an end in turn.

use super::TextList;
use super::blocks::{BLOCK, Block};
use super::enclosures::Enclosures;

#[derive(Clone, Copy)]
pub struct Element<'a> {
    /// Its number in the list.
    pub position: usize,
    /// Without its braces or quotes.
    pub text: &'a [u8],
    /// Where the gap after it begins.
    pub end: usize,
}

pub struct Elements<'a> {
    list: TextList<'a>,
    enclosures: Enclosures,
    /// Where the current block begins.
    block_start: usize,
    /// Its edges that have not been passed.
    edges: u64,
    /// 1 if its last byte belongs to an element.
    carry: u64,
    edges_passed: usize,
}

impl<'a> Elements<'a> {
    pub(super) fn of(list: TextList<'a>) -> Elements<'a> {
        let enclosures = Enclosures::default();
        let mut elements =
            Elements { list, enclosures, block_start: 0, edges: 0, carry: 0, edges_passed: 0 };
        elements.read_block(0);
        elements
    }

    #[inline(always)]
    fn read_block(&mut self, start: usize) {
        let block = Block::at(self.list.bytes, start);
        let mut occupied = !block.separators();
        if self.list.has_marks {
            let enclosed = self.enclosures.follow(self.list.bytes, start, block.marks());
            occupied |= enclosed.expect("the text has been checked");
        }
        self.block_start = start;
        self.edges = occupied ^ (occupied << 1 | self.carry);
        self.carry = occupied >> (BLOCK - 1);
    }

    /// The last block has at least one byte of padding, in which the last element ends.
    #[inline(always)]
    fn next_edge(&mut self) -> Option<usize> {
        while self.edges == 0 {
            let next = self.block_start + BLOCK;
            if next > self.list.bytes.len() {
                return None;
            }
            self.read_block(next);
        }
        let edge = self.block_start + self.edges.trailing_zeros() as usize;
        self.edges &= self.edges - 1;
        self.edges_passed += 1;
        Some(edge)
    }

    /// Passes the edges up to `offset`, which is not before the current block. Returns the last of them, if any.
    #[inline(always)]
    fn pass_edges(&mut self, offset: usize) -> Option<usize> {
        let mut latest = (0, 0);
        loop {
            let is_last_block = offset < self.block_start + BLOCK;
            let mut passed = self.edges;
            if is_last_block {
                passed &= u64::MAX >> (BLOCK - 1 - (offset - self.block_start));
            }
            self.edges ^= passed;
            self.edges_passed += passed.count_ones() as usize;
            if passed != 0 {
                latest = (self.block_start, passed);
            }
            if is_last_block {
                let (block_start, edges) = latest;
                return edges.checked_ilog2().map(|bit| block_start + bit as usize);
            }
            self.read_block(self.block_start + BLOCK);
        }
    }

    /// The element whose start has just been passed.
    #[inline(always)]
    fn finish(&mut self, start: usize) -> Option<Element<'a>> {
        let position = self.edges_passed / 2;
        let end = self.next_edge()?;
        let text = match &self.list.bytes[start..end] {
            [b'{' | b'"', inside @ .., _] => inside,
            bare => bare,
        };
        Some(Element { position, text, end })
    }

    /// The first element that ends after `offset`. That is within the text, and not before the latest element's end.
    pub fn leap_to(&mut self, offset: usize) -> Option<Element<'a>> {
        match self.pass_edges(offset) {
            Some(start) if self.edges_passed % 2 == 1 => self.finish(start),
            _ => self.next(),
        }
    }

    /// How many elements the whole list has.
    pub(super) fn total(mut self) -> usize {
        self.pass_edges(self.list.bytes.len());
        self.edges_passed / 2
    }
}

impl<'a> Iterator for Elements<'a> {
    type Item = Element<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Element<'a>> {
        let start = self.next_edge()?;
        self.finish(start)
    }
}
