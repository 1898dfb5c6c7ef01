//! Going over a whole text sixteen bytes at a time. Every body and file pays for this, with a site or without.

use wide::u8x16;

const BLOCK: usize = 16;

/// Gives `visit` each position at which `select` has a block's lane set, until it returns something.
#[inline(always)]
fn find_selected<T>(
    text: &[u8],
    select: impl Fn(u8x16) -> u8x16,
    mut visit: impl FnMut(usize) -> Option<T>,
) -> Option<T> {
    let mut start = 0;
    let mut visit_block = |block: u8x16| {
        let mut mask = select(block).to_bitmask();
        while mask != 0 {
            if let Some(found) = visit(start + mask.trailing_zeros() as usize) {
                return Some(found);
            }
            mask &= mask - 1;
        }
        start += BLOCK;
        None
    };
    let (whole, rest) = text.as_chunks();
    for &bytes in whole {
        if let Some(found) = visit_block(u8x16::from_array(bytes)) {
            return Some(found);
        }
    }
    let mut last = [0; BLOCK];
    last[..rest.len()].copy_from_slice(rest);
    visit_block(u8x16::from_array(last))
}

#[inline(always)]
fn equal(block: u8x16, byte: u8) -> u8x16 {
    block.simd_eq(u8x16::splat(byte))
}

/// Whether a text begins as the word of some hint does, or as `lsearch`.
#[inline(always)]
fn may_begin_hint(text: &[u8]) -> bool {
    match text {
        [b'i', b'n', rest @ ..] | [b'n', b'i', rest @ ..] => {
            !rest.first().is_some_and(u8::is_ascii_lowercase)
        }
        [b'l', b'a', b'p', ..] | [b'l', b's', b'e', b'a', ..] => true,
        _ => false,
    }
}

/// Gives `take` the start of each word that may be a hint's. That of `rlsearch` counts from its second letter.
pub fn hint_starts(text: &[u8], mut take: impl FnMut(usize)) {
    let mut consider = |at: usize| {
        if may_begin_hint(&text[at..]) {
            take(at);
        }
    };
    consider(0);
    let mut start = 1;
    while let Some(bytes) = text[start - 1..].first_chunk::<{ BLOCK + 1 }>() {
        let [before, first] =
            [0, 1].map(|at| u8x16::from_array(*bytes[at..].first_chunk().expect("it has room")));
        let letter_number = before - u8x16::splat(b'a');
        let follows_letter = letter_number.min(u8x16::splat(25)).simd_eq(letter_number);
        let is_l = equal(first, b'l');
        let is_initial = is_l | equal(first, b'i') | equal(first, b'n');
        let candidates = (is_initial & !follows_letter) | (is_l & equal(before, b'r'));
        let mut mask = candidates.to_bitmask();
        while mask != 0 {
            consider(start + mask.trailing_zeros() as usize);
            mask &= mask - 1;
        }
        start += BLOCK;
    }
    let begins_word =
        |&at: &usize| !text[at - 1].is_ascii_lowercase() || text[at - 1..=at] == *b"rl";
    (start..text.len()).filter(begins_word).for_each(consider);
}

/// Where the brace at `open` is closed.
pub fn closing_brace(text: &[u8], open: usize) -> Option<usize> {
    let text = &text[open..];
    let mut depth = 0usize;
    let mut escaped = usize::MAX;
    let is_mark = |block| equal(block, b'{') | equal(block, b'}') | equal(block, b'\\');
    find_selected(text, is_mark, |at| {
        match text[at] {
            _ if at == escaped => return None,
            b'\\' => escaped = at + 1,
            b'{' => depth += 1,
            _ => depth = depth.saturating_sub(1),
        }
        (depth == 0).then_some(open + at)
    })
}

/// Whether more than `limit` brackets are open at some place, or as many parentheses.
pub fn has_more_open(text: &[u8], limit: usize) -> bool {
    if text.len() <= limit {
        return false;
    }
    let (mut brackets, mut parentheses) = (0usize, 0usize);
    let is_mark =
        |block| equal(block, b'[') | equal(block, b']') | equal(block, b'(') | equal(block, b')');
    let excess = find_selected(text, is_mark, |at| {
        match text[at] {
            b'[' => brackets += 1,
            b']' => brackets = brackets.saturating_sub(1),
            b'(' => parentheses += 1,
            _ => parentheses = parentheses.saturating_sub(1),
        }
        (brackets > limit || parentheses > limit).then_some(at)
    });
    excess.is_some()
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    fn naive_closing_brace(text: &[u8]) -> Option<usize> {
        let (mut at, mut depth) = (0, 0);
        loop {
            match *text.get(at)? {
                b'\\' => at += 1,
                b'{' => depth += 1,
                b'}' if depth == 1 => return Some(at),
                b'}' => depth -= 1,
                _ => {}
            }
            at += 1;
        }
    }

    proptest! {
        #[test]
        fn hints_start_where_a_plain_loop_finds_them(text in "(in|ni|lsearch|lappend|[rxZ é]){0,40}") {
            let text = text.as_bytes();
            let is_start = |&at: &usize| {
                let is_inside = text[..at].last().is_some_and(u8::is_ascii_lowercase);
                (!is_inside || text[at - 1..=at] == *b"rl") && may_begin_hint(&text[at..])
            };
            let mut found = Vec::new();
            hint_starts(text, |at| found.push(at));
            prop_assert_eq!(found, (0..text.len()).filter(is_start).collect::<Vec<_>>());
        }

        #[test]
        fn a_brace_closes_where_a_plain_loop_finds_it(text in r"\{\{\{[{}\\a]{0,70}") {
            prop_assert_eq!(closing_brace(text.as_bytes(), 0), naive_closing_brace(text.as_bytes()));
        }
    }
}
