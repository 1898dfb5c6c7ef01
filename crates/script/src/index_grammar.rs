//! Tcl 8.6's index grammar, for which its C API has no function. Pure, so that it can be fuzzed.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ParsedIndex {
    FromStart(i32),
    FromEnd(i32),
}

fn is_space(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

fn trim_start(text: &[u8]) -> &[u8] {
    &text[text.iter().take_while(|byte| is_space(byte)).count()..]
}

fn without_sign(text: &[u8]) -> &[u8] {
    if let [b'+' | b'-', digits @ ..] = text { digits } else { text }
}

/// Parses `end`, `end±N` or `M±N`. Arithmetic wraps at 32 bits, as the host's does.
#[inline]
pub fn parse(text: &[u8], integer: impl Fn(&[u8]) -> Option<i32>) -> Option<ParsedIndex> {
    let offset = |text: &[u8]| match text {
        [_, next, ..] if is_space(next) => None,
        [b'+', rest @ ..] => integer(rest),
        [b'-', rest @ ..] => integer(rest).map(i32::wrapping_neg),
        _ => None,
    };
    match text {
        b"end" | b"en" | b"e" => Some(ParsedIndex::FromEnd(0)),
        [b'e', b'n', b'd', rest @ ..] => offset(rest).map(ParsedIndex::FromEnd),
        _ => {
            let unsigned = without_sign(trim_start(text));
            let digits = unsigned.iter().take_while(|byte| byte.is_ascii_alphanumeric()).count();
            let (base, rest) = text.split_at(text.len() - unsigned.len() + digits);
            let offset = offset(rest)?;
            Some(ParsedIndex::FromStart(integer(base)?.wrapping_add(offset)))
        }
    }
}

/// Whether the host's message for this bad index suggests a mistyped octal number.
pub fn looks_octal(text: &[u8]) -> bool {
    let number = without_sign(trim_start(text.strip_prefix(b"end-").unwrap_or(text)));
    let ([b'0', b'o' | b'O', digits @ ..] | [b'0', digits @ ..]) = number else { return false };
    digits.iter().skip_while(|byte| byte.is_ascii_digit()).all(is_space)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parsed(text: &str) -> Option<ParsedIndex> {
        parse(text.as_bytes(), |digits| str::from_utf8(digits).ok()?.trim().parse().ok())
    }

    #[test]
    fn reads_each_form() {
        assert_eq!(parsed("e"), Some(ParsedIndex::FromEnd(0)));
        assert_eq!(parsed("end--2"), Some(ParsedIndex::FromEnd(2)));
        assert_eq!(parsed(" -1+3 "), Some(ParsedIndex::FromStart(2)));
        assert_eq!(parsed("2147483647+1"), Some(ParsedIndex::FromStart(i32::MIN)));
    }

    #[test]
    fn rejects_spaces_around_the_operator_and_missing_operands() {
        for text in ["", "1 +1", "1+ 1", "end- 1", " end", "end-", "en-1", "+", "1+"] {
            assert_eq!(parsed(text), None, "{text:?}");
        }
    }

    #[test]
    fn spots_bad_octal() {
        assert!(looks_octal(b"08") && looks_octal(b"end-09 ") && looks_octal(b"-0o8"));
        assert!(!looks_octal(b"end+08") && !looks_octal(b"08x") && !looks_octal(b"8"));
    }
}
