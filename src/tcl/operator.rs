//! Tcl's own `in`, which is byte code and has no function that could be called.

use super::error::check;
use super::private::PrivateInterp;
use super::sys::stub;
use super::{Obj, OwnedObj};
use std::ptr::null_mut;

/// An interpreter of its own keeps the operands out of the program's variables.
pub struct InOperator {
    interp: PrivateInterp,
    names: [OwnedObj; 2],
    expression: OwnedObj,
}

impl InOperator {
    pub fn new() -> InOperator {
        InOperator {
            interp: PrivateInterp::new(),
            names: ["value", "list"].map(OwnedObj::string),
            expression: OwnedObj::string("$value in $list"),
        }
    }

    /// `None` for an error.
    pub fn evaluate(&mut self, value: &Obj, list: &Obj) -> Option<bool> {
        self.bind([value, list]);
        let mut answer = null_mut();
        // SAFETY: the expression is alive, and its value comes with a reference for us.
        let answer = unsafe {
            let code = stub!(tcl_ExprObj(self.interp.raw(), self.expression.raw(), &mut answer));
            check(code).ok().map(|()| OwnedObj::adopt(answer))
        };
        self.bind([&OwnedObj::empty(), &OwnedObj::empty()]);
        self.interp.boolean(&*answer?)
    }

    fn bind(&mut self, operands: [&Obj; 2]) {
        for (name, operand) in self.names.iter().zip(operands) {
            self.interp.set_variable(name, operand).expect("the variable is a plain one");
        }
    }
}
