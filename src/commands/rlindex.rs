//! `rlindex list ?index ...?`

use crate::operations::State;
use crate::tcl::messages::{self, Usage};
use crate::tcl::{Command, IndexList, Interp, Obj, Result, dialect};
use std::rc::Rc;

pub struct Rlindex;

impl Command for Rlindex {
    type State = State;

    #[inline(always)]
    fn run(state: &Rc<State>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, list, indices @ ..] = words else {
            return messages::wrong_arguments(interp, words, Usage::Lindex);
        };
        state.cache.tick();
        let mut listed = IndexList::new();
        let indices = interp.indices(indices, &mut listed)?;
        select(interp, list, indices)
    }
}

#[inline(always)]
fn select(interp: &mut Interp, list: &Obj, indices: &[Obj]) -> Result<()> {
    let mut value = list.retained();
    for (depth, index) in indices.iter().enumerate() {
        if dialect::CONVERTS_INDEX_LAST && !value.is_list() && is_among(&value, &indices[depth..]) {
            value = value.duplicate();
        }
        match interp.locate(&value, index)?.element {
            Some(element) => value = element,
            // The result stays empty, but the other indices must still be well formed.
            None => {
                return indices[depth + 1..]
                    .iter()
                    .try_for_each(|index| interp.index(index, 1).map(drop));
            }
        }
    }
    interp.set_result(&value);
    Ok(())
}

/// Whether `value` is also one of the `indices`. Its list and we are two references, and an index would be a
/// third. Asking that first keeps a deep path linear.
fn is_among(value: &Obj, indices: &[Obj]) -> bool {
    value.references() > 2 && Obj::addresses(indices).contains(&value.address())
}
