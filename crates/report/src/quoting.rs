//! Showing a user's text, which may have anything in it.

use std::path::Path;

/// Tcl spells NUL in two bytes, and Tcl 8 a character beyond U+FFFF as two surrogates of three bytes.
pub fn from_tcl(mut bytes: &[u8]) -> String {
    let surrogate =
        |high: u8, low: u8| 0xd000 | u16::from(high & 0x3f) << 6 | u16::from(low & 0x3f);
    let mut text = Vec::new();
    loop {
        bytes = match *bytes {
            [] => return String::from_utf8_lossy(&text).into_owned(),
            [0xc0, 0x80, ref rest @ ..] => {
                text.push(0);
                rest
            }
            [0xed, a @ 0xa0..=0xaf, b, 0xed, c @ 0xb0..=0xbf, d, ref rest @ ..] => {
                text.extend(String::from_utf16_lossy(&[surrogate(a, b), surrogate(c, d)]).bytes());
                rest
            }
            [byte, ref rest @ ..] => {
                text.push(byte);
                rest
            }
        };
    }
}

/// With Tcl's escape for each character that could command a terminal, break the line or reorder it.
pub fn printable(bytes: &[u8]) -> String {
    let mut shown = String::new();
    for character in from_tcl(bytes).chars() {
        let code = u32::from(character);
        match character {
            '\n' => shown.push_str("\\n"),
            '\r' => shown.push_str("\\r"),
            '\t' => shown.push_str("\\t"),
            '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => shown += &format!("\\u{code:04x}"),
            _ if character.is_control() => shown += &format!("\\x{code:02x}"),
            _ => shown.push(character),
        }
    }
    shown
}

/// A site's name, with its path from `folder` if it is below that.
pub fn site(name: &[u8], folder: Option<&Path>) -> String {
    let name = printable(name);
    let below = folder.and_then(|folder| Path::new(&name).strip_prefix(folder).ok());
    below.map_or(name.clone(), |path| path.display().to_string())
}

/// `text` as one word of a Tcl script.
pub fn tcl_word(text: &str) -> String {
    let mut word = String::new();
    for character in text.chars() {
        match character {
            '\n' => word.push_str("\\n"),
            '\t' => word.push_str("\\t"),
            '\r' => word.push_str("\\r"),
            _ if character.is_whitespace() || "\"$;[\\]{}".contains(character) => {
                word.extend(['\\', character]);
            }
            _ => word.push(character),
        }
    }
    word
}

/// Words as they are typed at a shell.
pub fn command_line<'a>(words: impl IntoIterator<Item = &'a str>) -> String {
    let is_plain = |character: char| {
        character.is_alphanumeric()
            || "%+,-./:=@_".contains(character)
            || (cfg!(windows) && character == '\\')
    };
    let quoted = |word: &str| {
        let word = printable(word.as_bytes());
        if !word.is_empty() && word.chars().all(is_plain) {
            word
        } else if cfg!(windows) {
            format!("\"{}\"", word.replace('"', "\\\""))
        } else {
            format!("'{}'", word.replace('\'', "'\\''"))
        }
    };
    words.into_iter().map(quoted).collect::<Vec<_>>().join(" ")
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_path_is_from_the_current_folder_if_it_is_below_that() {
        let names = ["/a/b/f:1", "/a/b/c/f:1", "/a/bc/f:1", "/usr/f:1", "::p", "(script)"];
        let shown = names.map(|name| site(name.as_bytes(), Some(Path::new("/a/b"))));
        assert_eq!(shown, ["f:1", "c/f:1", "/a/bc/f:1", "/usr/f:1", "::p", "(script)"]);
        assert_eq!(site(b"/usr/f:1", Some(Path::new("/"))), "usr/f:1");
    }

    #[test]
    fn no_control_character_is_left() {
        let text = [&b"\x1b[2J\xc0\x80\x7f\n"[..], "\u{9b}\u{202e}\u{e9}".as_bytes()].concat();
        assert_eq!(printable(&text), "\\x1b[2J\\x00\\x7f\\n\\x9b\\u202e\u{e9}");
    }

    #[test]
    fn a_shell_reads_each_word_as_it_was() {
        assert_eq!(
            command_line(["make", "-j8", "", "a b", "it's", "$x"]),
            r"make -j8 '' 'a b' 'it'\''s' '$x'"
        );
    }
}
