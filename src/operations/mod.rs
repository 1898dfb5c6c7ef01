//! What the commands share: an interpreter's state, and the searches, sorts and edits that several make.

pub mod column;
pub mod comparison;
pub mod edit;
pub mod find_text;
pub mod groups;
pub mod hit_lists;
mod key_code;
mod key_set;
pub mod lsearch;
pub mod lset;
pub mod lsort;
pub mod matching;
pub mod query;
pub mod sets;
mod state;

pub use state::{OwnInstall, State};
