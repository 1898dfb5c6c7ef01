//! The commands that rewritten code calls. The idioms say why each is exact.

mod lending;
mod membership;

use super::shared::SiteCommand;

pub static ALL: &[&[SiteCommand]] = &[lending::COMMANDS, membership::COMMANDS];
