//! The commands that rewritten code calls. The idiom of the same name says why each is exact.

mod edit_by_name;
mod lending;
mod membership;

use super::shared::SiteCommand;

pub static ALL: &[&[SiteCommand]] =
    &[edit_by_name::COMMANDS, lending::COMMANDS, membership::COMMANDS];
