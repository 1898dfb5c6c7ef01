//! The index arguments of `rlindex` and `rlset`.

use crate::tcl::{Interp, Obj, OwnedObj, Result};
use smallvec::SmallVec;

/// Gives `work` the indices: the words themselves, or the elements of a single word that is a list
/// of indices. Those are retained, because reading one may change the type of that list.
#[inline(always)]
pub fn with_indices<T>(
    interp: &mut Interp,
    words: &[Obj],
    work: impl FnOnce(&mut Interp, &[Obj]) -> Result<T>,
) -> Result<T> {
    let mut listed = SmallVec::<[OwnedObj; 4]>::new();
    let mut indices = words;
    if let [word] = words
        && (word.is_list() || word.is_abstract_list() || interp.try_index(word, 1).is_none())
    {
        // What is neither an index nor a list is reported as a bad index.
        let reader =
            if word.is_abstract_list() { interp.reader() } else { interp.reader().quiet() };
        match reader.elements(word) {
            Ok(elements) => {
                elements.iter().for_each(|element| listed.push(element.retained()));
                indices = OwnedObj::as_objs(&listed);
            }
            Err(error) if word.is_abstract_list() => return Err(error),
            Err(_) => {}
        }
    }
    work(interp, indices)
}
