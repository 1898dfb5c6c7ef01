//! The two lengths of the cache's policy that the report's advice also goes by.

/// Shorter lists are scanned sooner than they are looked up.
pub const MIN_LENGTH: usize = 128;

/// Comparing a shorter list with its snapshot costs less than making sure that an edit may be announced.
pub const WORTH_ANNOUNCING: usize = 1024;
