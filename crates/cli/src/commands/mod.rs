//! One file or folder a subcommand. Each returns how this program is to end.

mod check;
mod run;
mod show;
mod trial;

pub use check::check;
pub use run::run;
pub use show::show;
pub use trial::trial;
