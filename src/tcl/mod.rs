//! The Tcl C API made safe: all FFI, and every difference between one Tcl and another.
//!
//! No safe function here has a precondition that its types do not enforce, and `src/misuses.rs` has
//! what they refuse. They rest on three facts:
//!
//! - An element array dies when its list changes type. So a slice of elements comes from a [`Reader`], which
//!   borrows the [`Interp`], and whatever may convert a list or run a script needs the `Interp` mutably.
//!   A search, which has to convert the elements of an open list, has a [`Converter`].
//! - A text dies when its value is edited. So a list is edited in place only if each reference to it is
//!   accounted for, as a [`Variable`]'s is.
//! - A command's data dies with the command. So a [`Function`] only tells commands apart, and an
//!   [`Original`], which can be called, is only lent.
//!
//! Like Tcl itself, we trust that another extension's type runs no script when a value is freed or printed.

mod attachment;
mod buffer;
mod builtin;
mod caller;
mod clock;
mod command;
mod converter;
mod decimals;
pub mod dialect;
mod dict_builder;
mod dict_layout;
mod encoding;
mod error;
mod frame;
mod import;
mod index;
mod interp;
mod list_builder;
mod list_edit;
mod list_layout;
pub mod messages;
mod namespace;
mod numeric;
mod obj;
mod operator;
pub mod parse;
mod path_listener;
mod private;
mod process;
mod read_trace;
mod reader;
mod regexp;
mod replace;
mod route;
pub mod script_file;
mod shortcut;
mod size_estimate;
mod spare_text;
mod startup;
mod step;
mod substitute;
mod sys;
mod tail;
mod task;
mod timer;
mod types;
pub mod unicode;
mod variable;

#[cfg(feature = "faults")]
pub mod faults;

pub use buffer::ObjBuffer;
pub use builtin::{Function, Original, Pristine};
pub use caller::{Caller, CallingCommand};
pub use clock::{Consumer, processor_time};
pub(crate) use command::options;
pub use command::{Command, CommandTrace, Keywords};
pub use converter::Converter;
pub use dict_builder::DictBuilder;
pub use dict_layout::FieldName;
pub use encoding::Encoding;
pub use error::{Error, Result};
pub use frame::{Location, Locator};
pub use index::{IndexList, Place};
pub use interp::Interp;
pub use list_builder::ListBuilder;
pub use list_edit::{Descent, ListEdit};
pub use numeric::Numeric;
pub use obj::{Obj, OwnedObj, prefetch};
pub use operator::InOperator;
pub use path_listener::listen_for_paths;
pub use private::{HeldSignals, PrivateInterp};
pub use process::{
    count_forks, forks, has_python, may_write_file_of, run_handler_at_exit, set_exit_handler,
};
pub use read_trace::ReadTrace;
pub use reader::Reader;
pub use regexp::{CharacterClass, Regexp};
pub(crate) use replace::replacement;
pub use replace::{Foreign, FoundCommand, Onlooker, Replacement, StandIn};
pub use route::Sequel;
pub use shortcut::Shortcut;
pub use size_estimate::SizeEstimate;
pub use spare_text::SpareText;
pub use startup::{initialize, visit_new, visit_unused, visit_with_file};
pub use step::Step;
pub use sys::{Tcl_Interp as RawInterp, Tcl_Obj as RawObj};
pub use tail::{Tail, TailCommand};
pub use task::{Next, Task};
pub use timer::Timer;
pub use variable::{Edited, Variable};
