//! Where a site is.

pub struct SitePlace {
    /// `file:line`, or else the name of a procedure or a method.
    pub name: Vec<u8>,
    /// Its line without the indentation, if it has one that could be read.
    pub source: Vec<u8>,
}

impl SitePlace {
    pub fn name_of(file: &[u8], line: usize) -> Vec<u8> {
        [file, b":", line.to_string().as_bytes()].concat()
    }

    /// The parts of such a name.
    pub fn file_and_line(name: &[u8]) -> Option<(&[u8], usize)> {
        let colon =
            name.iter().rposition(|&byte| byte == b':').filter(|_| !name.starts_with(b"::"))?;
        Some((&name[..colon], str::from_utf8(&name[colon + 1..]).ok()?.parse().ok()?))
    }
}
