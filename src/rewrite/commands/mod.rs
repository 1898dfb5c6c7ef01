//! The commands that rewritten code calls. The idioms say why each is exact.

mod lending;
mod membership;

use super::shared::RewriteState;
use crate::tcl::Interp;
use lending::{ExpectsEdit, LendForAppend, Reclaim};
use membership::Membership;
use std::ffi::CStr;
use std::rc::Rc;

type Register = fn(&mut Interp, &CStr, &Rc<RewriteState>);

pub static ALL: [(&CStr, Register); 5] = [
    (c"::tcl::rustlistExpects", Interp::register::<ExpectsEdit>),
    (c"::tcl::rustlistAppend", Interp::register::<LendForAppend>),
    (c"::tcl::rustlistReclaim", Interp::register::<Reclaim>),
    (c"::tcl::mathfunc::rustlistIn", Interp::register::<Membership<true>>),
    (c"::tcl::mathfunc::rustlistNi", Interp::register::<Membership<false>>),
];
