//! Finding where a body's lines were continued with a backslash.
//!
//! Tcl has joined such lines before `proc` sees the body. It keeps their places, for `info frame`,
//! with the value, and no public function reads them. So they are found again in the file.

/// A body begins at one of the first so many open braces of its command.
const MAX_BRACES_BEFORE: usize = 64;

/// `body` as `script` spells it between braces; `None` if it is not there, near the beginning.
/// Only ASCII is compared, so the script's encoding does not matter.
pub fn spelling_in(script: &[u8], body: &[u8]) -> Option<Vec<u8>> {
    let mut opens = memchr::memchr_iter(b'{', script).take(MAX_BRACES_BEFORE);
    opens.find_map(|open| spelling_at(&script[open + 1..], body))
}

fn without_leading(text: &[u8], is_skipped: fn(&u8) -> bool) -> &[u8] {
    &text[text.iter().take_while(|byte| is_skipped(byte)).count()..]
}

fn after_line_end(text: &[u8]) -> Option<&[u8]> {
    [&b"\r\n"[..], b"\r", b"\n"].into_iter().find_map(|end| text.strip_prefix(end))
}

fn spelling_at(mut script: &[u8], mut body: &[u8]) -> Option<Vec<u8>> {
    let is_foreign = |byte: &u8| !byte.is_ascii() || *byte == 0;
    let mut spelling = Vec::new();
    loop {
        let same = common_prefix(script, body);
        spelling.extend_from_slice(body.split_off(..same)?);
        script = &script[same..];
        let Some(&next) = body.first() else { break };
        if is_foreign(&next) || is_foreign(script.first()?) {
            script = without_leading(script, is_foreign);
            spelling.extend_from_slice(
                body.split_off(..body.len() - without_leading(body, is_foreign).len())?,
            );
            continue;
        }
        match next {
            b' ' => {
                let continued = after_line_end(script.strip_prefix(b"\\")?)?;
                script = without_leading(continued, |byte| matches!(byte, b' ' | b'\t'));
                spelling.extend(b"\\\n");
            }
            b'\n' => {
                script = after_line_end(script)?;
                spelling.push(next);
            }
            _ => return None,
        }
        body = &body[1..];
    }
    without_leading(script, |byte| !byte.is_ascii()).starts_with(b"}").then_some(spelling)
}

fn common_prefix(one: &[u8], other: &[u8]) -> usize {
    let blocks = one.as_chunks::<16>().0.iter().zip(other.as_chunks::<16>().0);
    let start = 16 * blocks.take_while(|(one, other)| one == other).count();
    start + one[start..].iter().zip(&other[start..]).take_while(|(one, other)| one == other).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_a_body_s_continuations_in_any_encoding_and_with_any_line_end() {
        let body = "a é b\n".as_bytes();
        assert_eq!(spelling_in(b"p {} {a \xe9 b\n}", body).unwrap(), body);
        assert_eq!(
            spelling_in(b"p {} {a \xe9\\\r\n   b\r\n}", body).unwrap(),
            "a é\\\nb\n".as_bytes()
        );
        assert_eq!(spelling_in(b"p {} {a \xe9 c\n}", body), None);
        assert_eq!(spelling_in(b"p {c\\\\\n d}", b"c\\\\\n d").unwrap(), b"c\\\\\n d");
    }
}
