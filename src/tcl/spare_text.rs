//! Reading a value that Tcl's regular expressions would leave without a string representation.

use super::sys::stub;
use super::{Obj, OwnedObj, dialect, types};

/// Up to this length a text of ASCII is copied by us, which is several times as fast as asking Tcl.
const SHORT: usize = 256;

/// Room for the text of one such value at a time.
#[derive(Default)]
pub struct SpareText(Option<Box<Room>>);

struct Room {
    ascii: [u8; SHORT],
    copy: Option<OwnedObj>,
}

impl SpareText {
    /// The text of a `value` that has none yet. Tcl matches the characters of a string as they are, and an
    /// early Tcl does so for the bytes of a byte array. Any other value gets its text.
    pub fn for_regexp<'a>(&'a mut self, value: &'a Obj, nocase: bool) -> &'a [u8] {
        let is_string = value.is(&types::WIDE_STRING);
        let is_matched_by_byte = value.is(&types::BYTES) && !nocase && dialect::matches_by_byte();
        if !is_string && !is_matched_by_byte {
            return value.text();
        }
        let room = self.0.get_or_insert_with(|| Box::new(Room { ascii: [0; SHORT], copy: None }));
        match copy_ascii(value, &mut room.ascii) {
            Some(length) => &room.ascii[..length],
            None => room.copy.insert(value.duplicate()).text(),
        }
    }
}

/// Copies a short string whose characters are ASCII, and not NUL. Returns its length.
fn copy_ascii(value: &Obj, ascii: &mut [u8; SHORT]) -> Option<usize> {
    if !value.is(&types::WIDE_STRING) {
        return None;
    }
    let mut length = 0;
    // SAFETY: the value is a string already. Tcl lends its array of characters, and nothing changes that here.
    let characters = unsafe {
        let first = stub!(tcl_GetUnicodeFromObj(value.raw(), &mut length));
        std::slice::from_raw_parts(first, length as usize)
    };
    let mut is_ascii = true;
    for (byte, &character) in ascii.get_mut(..characters.len())?.iter_mut().zip(characters) {
        *byte = character as u8;
        is_ascii &= (1..0x80).contains(&character);
    }
    is_ascii.then_some(characters.len())
}
