//! Safe code that would read freed memory, and so must not compile. It is in no build.
//!
//! `tests/package/misuses.test` checks that the compiler refuses just the marked lines, each with that code.

use crate::tcl::{
    Function, HeldSignals, InOperator, Interp, ListEdit, Obj, Original, OwnedObj, Pristine,
    PrivateInterp, Result,
};

fn convert_a_list_that_is_being_read(interp: &mut Interp, list: &Obj) -> Result<usize> {
    let elements = interp.reader().elements(list)?;
    interp.converter().integer(list)?; // Refused: E0502
    Ok(elements.len())
}

fn convert_it_through_its_reader(interp: &Interp, list: &Obj) -> Result<i64> {
    interp.reader().element_integer(list) // Refused: E0599
}

fn convert_a_row_that_is_being_read(interp: &mut Interp, list: &Obj) -> Result<usize> {
    let (rows, mut converter) = interp.open(list)?;
    let fields = converter.reader().elements(&rows[0])?;
    converter.real(&rows[0])?; // Refused: E0502
    Ok(fields.len())
}

fn convert_it_in_another_interpreter(held: &HeldSignals, list: &Obj) -> Result<i64> {
    PrivateInterp::new(held).integer(list) // Refused: E0599
}

fn run_a_script_elsewhere_while_reading(
    held: &HeldSignals,
    interp: &mut Interp,
    list: &Obj,
) -> Result<usize> {
    let elements = interp.reader().elements(list)?;
    InOperator::new(held).evaluate(held, interp, list, list); // Refused: E0502
    Ok(elements.len())
}

fn claim_a_holder_that_a_list_lacks(interp: &mut Interp, list: &OwnedObj) {
    ListEdit::with_holders(interp, list.clone(), 1); // Refused: E0624
}

fn edit_a_list_whose_text_is_borrowed(interp: &mut Interp, name: &Obj) -> Result<usize> {
    let variable = interp.variable(name)?;
    let text = variable.value().text();
    variable.edit(None, |list| list.splice(0..1, &[])); // Refused: E0505
    Ok(text.len())
}

fn edit_it_while_its_holder_reads(
    interp: &mut Interp,
    name: &Obj,
    mut holder: OwnedObj,
) -> Result<usize> {
    let text = holder.text();
    let variable = interp.variable(name)?;
    variable.edit(Some(&mut holder), |list| list.splice(0..1, &[])); // Refused: E0502
    Ok(text.len())
}

fn take_the_list_from_its_variable_first(interp: &mut Interp, name: &Obj) -> Result<()> {
    let variable = interp.variable(name)?;
    interp.set_variable(name, name)?; // Refused: E0499
    variable.edit(None, |list| list.splice(0..1, &[])).1
}

fn undo_an_edit_after_a_script_has_run(interp: &mut Interp, name: &Obj) -> Result<()> {
    let (edited, _) = interp.variable(name)?.edit(None, |list| list.splice(0..1, &[]));
    interp.set_variable(name, name)?; // Refused: E0499
    edited.store_or_undo(|_| (), |list| list.splice(0..0, &[]))
}

fn describe_any_address_as_a_command() -> Option<Function> {
    Function::of(std::ptr::dangling_mut()) // Refused: E0624
}

fn call_a_command_that_may_have_gone(
    interp: &mut Interp,
    function: Function,
    words: &[Obj],
) -> Result<()> {
    function.call(interp, words) // Refused: E0624
}

fn keep_a_builtin_past_its_call(original: &Original) -> Original {
    *original // Refused: E0507
}

static EDITS_ITS_ARGUMENT: Pristine = Pristine::new(b"lreplace"); // Refused: E0080

fn keep_a_child_past_its_visit<'a>(
    interp: &mut Interp,
    path: &Obj,
    kept: &mut Vec<&'a mut Interp>,
) {
    interp.in_child(path, |child| kept.push(child)); // Refused: E0521
}

fn call_tcl_after_it_has_been_finalized() {
    crate::tcl::set_exit_handler(|| drop(OwnedObj::empty())); // Refused: E0133
}
