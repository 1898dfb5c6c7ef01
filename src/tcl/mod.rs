//! The Tcl C API made safe: all FFI, and every difference between one Tcl and another.
//!
//! The rule that the types enforce: an element array dies when its list changes type. So a slice
//! of elements comes from a [`Reader`], which borrows the [`Interp`], and whatever may convert an
//! arbitrary value or run a script needs the `Interp` mutably.

mod attachment;
mod buffer;
mod builtin;
mod clock;
mod command;
mod converter;
pub mod dialect;
mod dictionary;
mod encoding;
mod error;
mod frame;
mod import;
mod index;
mod interp;
mod list_builder;
mod list_edit;
pub mod messages;
mod namespace;
mod obj;
mod operator;
pub mod parse;
mod private;
mod process;
mod reader;
mod regexp;
mod replace;
mod scale;
pub mod script_file;
mod startup;
mod step;
mod substitute;
mod supersede;
mod sys;
mod task;
mod timer;
mod types;
pub mod unicode;
mod variable;

#[cfg(feature = "faults")]
pub mod faults;

pub use buffer::ObjBuffer;
pub use builtin::{Function, Pristine, Resolved};
pub use clock::{Consumer, processor_time};
pub use command::{Command, Departure, Keywords};
pub use converter::Converter;
pub use encoding::Encoding;
pub use error::{Error, Result};
pub use frame::{Location, Locator};
pub use index::IndexList;
pub use interp::Interp;
pub use list_builder::ListBuilder;
pub use list_edit::ListEdit;
pub use obj::{Obj, OwnedObj};
pub use operator::InOperator;
pub use private::{HeldSignals, PrivateInterp};
pub use process::{count_forks, forks, may_write_file_of, on_process_exit};
pub use reader::Reader;
pub use regexp::{CharacterClass, Regexp};
pub(crate) use replace::replacement;
pub use replace::{Foreign, FoundCommand, Replacement, StandIn};
pub use scale::Scale;
pub use startup::{initialize, visit_new, visit_unused, visit_with_file};
pub use step::Step;
pub use sys::{Tcl_Interp as RawInterp, Tcl_Obj as RawObj};
pub use task::{Next, Task};
pub use timer::Timer;
pub use variable::Variable;
