//! The commands that rewritten code calls. The idiom of the same name says why each is exact.

mod concatenation;
mod edit_by_name;
mod edited_copy;
mod expansion;
mod lending;
mod membership;

use super::shared::SiteCommand;

pub static ALL: &[&[SiteCommand]] = &[
    concatenation::COMMANDS,
    edit_by_name::COMMANDS,
    edited_copy::COMMANDS,
    expansion::COMMANDS,
    lending::COMMANDS,
    membership::COMMANDS,
];
