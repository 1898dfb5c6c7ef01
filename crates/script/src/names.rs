//! The parts of a command's name, between its `::`.

const SEPARATOR: &[u8] = b"::";

/// A command's name without the `::` that makes it global.
#[inline]
pub fn unqualified(name: &[u8]) -> &[u8] {
    name.strip_prefix(SEPARATOR).unwrap_or(name)
}

/// The full name that `name` has in the global namespace.
pub fn global(name: &[u8]) -> Vec<u8> {
    joined(b"", name)
}

pub fn joined(namespace: &[u8], name: &[u8]) -> Vec<u8> {
    [namespace, SEPARATOR, name].concat()
}

/// The full name of what `name` means in `namespace`, which is a full name.
pub fn resolved(namespace: &[u8], name: &[u8]) -> Vec<u8> {
    match (namespace, name) {
        _ if name.starts_with(SEPARATOR) => name.to_vec(),
        (_, b"") => namespace.to_vec(),
        (SEPARATOR, _) => global(name),
        _ => joined(namespace, name),
    }
}

/// The namespace in a command's name, which is empty for the current one.
pub fn qualifiers(name: &[u8]) -> &[u8] {
    // The global namespace's own name is a separator.
    let end = memchr::memmem::rfind(name, SEPARATOR).map_or(0, |at| at.max(SEPARATOR.len()));
    &name[..end]
}

/// What follows the last colon.
pub fn tail(name: &[u8]) -> &[u8] {
    &name[name.iter().rposition(|&byte| byte == b':').map_or(0, |colon| colon + 1)..]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_resolved_in_its_namespace() {
        let full = |namespace: &str, name: &str| resolved(namespace.as_bytes(), name.as_bytes());
        assert_eq!([full("::", "p"), full("::a", "::p")], [b"::p"; 2]);
        assert_eq!([full("::a", "p"), full("::a::p", "")], [b"::a::p"; 2]);
    }

    #[test]
    fn a_name_is_cut_at_its_separators() {
        let parts = |name: &'static str| {
            [qualifiers, tail, unqualified]
                .map(|part| str::from_utf8(part(name.as_bytes())).unwrap())
        };
        assert_eq!(parts("p"), ["", "p", "p"]);
        assert_eq!(parts("::p"), ["::", "p", "p"]);
        assert_eq!(parts("::a::b::p"), ["::a::b", "p", "a::b::p"]);
    }
}
