//! Tcl's own `in`, which is byte code and has no function that could be called.

use super::error::check;
use super::private::PrivateInterp;
use super::sys::stub;
use super::{Obj, OwnedObj};
use std::ptr::null_mut;
use std::time::{Duration, Instant};

/// An interpreter of its own keeps the operands out of the program's variables.
pub struct InOperator {
    interp: PrivateInterp,
    names: [OwnedObj; 2],
    expression: OwnedObj,
}

pub struct Evaluation {
    /// `None` for an error.
    pub is_found: Option<bool>,
    pub time: Duration,
}

impl InOperator {
    pub fn new() -> InOperator {
        InOperator {
            interp: PrivateInterp::new(),
            names: ["value", "list"].map(OwnedObj::string),
            expression: OwnedObj::string("$value in $list"),
        }
    }

    pub fn evaluate(&mut self, value: &Obj, list: &Obj) -> Evaluation {
        self.bind([value, list]);
        let start = Instant::now();
        let mut answer = null_mut();
        // SAFETY: the expression is alive, and its value comes with a reference for us.
        let answer = unsafe {
            let code = stub!(tcl_ExprObj(self.interp.raw(), self.expression.raw(), &mut answer));
            check(code).ok().map(|()| OwnedObj::adopt(answer))
        };
        let time = start.elapsed();
        self.bind([&OwnedObj::empty(), &OwnedObj::empty()]);
        Evaluation { is_found: answer.and_then(|answer| self.interp.boolean(&answer)), time }
    }

    fn bind(&mut self, operands: [&Obj; 2]) {
        for (name, operand) in self.names.iter().zip(operands) {
            self.interp.set_variable(name, operand).expect("the variable is a plain one");
        }
    }
}
