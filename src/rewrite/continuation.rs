//! Finding where a body's lines were continued with a backslash.
//!
//! Tcl has joined such lines before `proc` sees the body. It keeps their places, for `info frame`,
//! with the value, and no public function reads them. So they are found again in the file.

use memchr::memmem;

/// A script as it is after Tcl has joined its lines. Only ASCII is kept, so its encoding does not matter.
pub struct Joined {
    text: Vec<u8>,
    /// The places of the spaces that stand for continuations.
    joints: Vec<usize>,
    /// Where each line of the script begins.
    lines: Vec<usize>,
}

fn ascii_of(text: &[u8]) -> Vec<u8> {
    if text.is_ascii() {
        text.to_vec()
    } else {
        text.iter().copied().filter(u8::is_ascii).collect()
    }
}

impl Joined {
    pub fn of(script: &[u8]) -> Joined {
        let mut joined =
            Joined { text: Vec::with_capacity(script.len()), joints: Vec::new(), lines: vec![0] };
        let (mut start, mut is_continued) = (0, false);
        for end in memchr::memchr_iter(b'\n', script).chain([script.len()]) {
            let mut line = &script[start..end];
            if is_continued {
                line =
                    &line[line.iter().take_while(|&&byte| byte == b' ' || byte == b'\t').count()..];
            }
            let backslashes = line.iter().rev().take_while(|&&byte| byte == b'\\').count();
            is_continued = backslashes % 2 == 1;
            line = &line[..line.len() - usize::from(is_continued)];
            if line.is_ascii() {
                joined.text.extend_from_slice(line);
            } else {
                joined.text.extend(ascii_of(line));
            }
            if is_continued {
                joined.joints.push(joined.text.len());
            }
            joined.text.push(if is_continued { b' ' } else { b'\n' });
            joined.lines.push(joined.text.len());
            start = end + 1;
        }
        joined
    }

    /// `body` as the script spells it between braces, at `line` or later; `None` if it is not there.
    pub fn spelling_of(&self, body: &[u8], line: usize) -> Option<Vec<u8>> {
        let wanted = [b"{", &ascii_of(body)[..], b"}"].concat();
        let from = *self.lines.get(line.saturating_sub(1))?;
        let mut place = from + memmem::find(&self.text[from..], &wanted)? + 1;
        let mut joints = &self.joints[self.joints.partition_point(|&joint| joint < place)..];
        if joints.first().is_none_or(|&joint| joint >= place + wanted.len()) {
            return Some(body.to_vec());
        }
        let mut spelling = Vec::with_capacity(body.len() + 16);
        for &byte in body {
            if byte.is_ascii() && joints.first() == Some(&place) {
                spelling.extend(b"\\\n");
                joints = &joints[1..];
            } else {
                spelling.push(byte);
            }
            place += usize::from(byte.is_ascii());
        }
        Some(spelling)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_continuations_of_the_body_at_a_line_in_any_encoding() {
        let joined = Joined::of(b"p {a \xe9 b}\np {a \xe9\\\n   b}\np {c\\\\\n d}");
        let body = "a é b".as_bytes();
        assert_eq!(joined.spelling_of(body, 1).unwrap(), body);
        assert_eq!(joined.spelling_of(body, 2).unwrap(), "a é\\\nb".as_bytes());
        assert_eq!(joined.spelling_of(body, 4), None);
        assert_eq!(joined.spelling_of(b"c\\\\\n d", 1).unwrap(), b"c\\\\\n d");
    }
}
