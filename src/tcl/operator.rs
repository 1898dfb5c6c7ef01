//! Tcl's own `in`, which is byte code, and for an ordinary list has no function that could be called.

use super::error::check;
use super::private::{HeldSignals, PrivateInterp};
use super::sys::stub;
use super::{Interp, Obj, OwnedObj, Result};
use std::ptr::null_mut;

/// An interpreter of its own keeps the operands out of the program's variables. They are cleared after each use.
pub struct InOperator {
    interp: PrivateInterp,
    names: [OwnedObj; 2],
    expression: OwnedObj,
}

impl InOperator {
    pub fn new(held: &HeldSignals) -> InOperator {
        InOperator {
            interp: PrivateInterp::new(held),
            names: ["value", "list"].map(OwnedObj::string),
            expression: OwnedObj::string("$value in $list"),
        }
    }

    /// `None` for an error.
    pub fn evaluate(
        &mut self,
        _: &HeldSignals,
        _program: &mut Interp,
        value: &Obj,
        list: &Obj,
    ) -> Option<bool> {
        // SAFETY: the program's interpreter is borrowed.
        let interp = unsafe { self.interp.interp() };
        bind(interp, &self.names, [value, list]);
        let mut answer = null_mut();
        // SAFETY: the expression is alive, and its value comes with a reference for us.
        let answer = unsafe {
            let code = stub!(tcl_ExprObj(interp.raw(), self.expression.raw(), &mut answer));
            check(code).ok().map(|()| OwnedObj::adopt(answer))
        };
        bind(interp, &self.names, [&OwnedObj::empty(), &OwnedObj::empty()]);
        interp.boolean(&*answer?)
    }
}

fn bind(interp: &mut Interp, names: &[OwnedObj], operands: [&Obj; 2]) {
    for (name, operand) in names.iter().zip(operands) {
        interp.set_variable(name, operand).expect("the variable is a plain one");
    }
}

impl Interp {
    /// What the operator gives for an abstract list, which it does not expand.
    #[cold]
    pub fn is_in_abstract_list(&mut self, value: &Obj, list: &Obj) -> Result<bool> {
        assert!(list.is_abstract_list());
        let text = value.text();
        // SAFETY: such a type has this field, and Tcl calls the function with the same arguments.
        #[cfg(tcl9)]
        unsafe {
            if let Some(contains) = (*list.type_ptr()).inOperProc {
                let mut is_found = 0;
                let code = contains(self.raw(), value.raw(), list.raw(), &mut is_found);
                return self.pass_on(code).map(|()| is_found != 0);
            }
        }
        for position in 0..self.reader().length(list)? {
            if self.reader().element(list, position)?.is_some_and(|it| it.text() == text) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
