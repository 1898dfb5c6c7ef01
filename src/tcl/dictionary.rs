//! Reading dictionaries, and the maps of ensembles.

use super::error::check;
use super::sys::{self, stub};
use super::{Interp, Obj, OwnedObj, Result};
use std::ptr::null_mut;

impl Interp {
    /// Makes the value a dictionary, or fails as the `dict` command would.
    #[inline]
    pub fn check_dict(&mut self, value: &Obj) -> Result<()> {
        let mut size: sys::Size = 0;
        // SAFETY: both are alive.
        check(unsafe { stub!(tcl_DictObjSize(self.raw(), value.raw(), &mut size)) })
    }

    #[inline]
    pub fn dict_value(&mut self, dictionary: &Obj, key: &Obj) -> Result<Option<OwnedObj>> {
        self.converter().field(dictionary, key)
    }

    /// The one word that a verb stands for. `None` unless `name` is an ensemble with such a map.
    #[inline]
    pub fn ensemble_target(&mut self, name: &Obj, verb: &Obj) -> Option<OwnedObj> {
        let mut map = null_mut();
        let mut verbs = null_mut();
        // SAFETY: the name is alive, and the command is used at once. It keeps its map alive.
        let map = unsafe {
            let token = stub!(tcl_GetCommandFromObj(self.raw(), name.raw()));
            if token.is_null() {
                return None;
            }
            check(stub!(tcl_GetEnsembleMappingDict(null_mut(), token, &mut map))).ok()?;
            check(stub!(tcl_GetEnsembleSubcommandList(null_mut(), token, &mut verbs))).ok()?;
            (!map.is_null() && verbs.is_null()).then(|| OwnedObj::retain(map))?
        };
        let words = self.converter().quiet().field(&map, verb).ok()??;
        match self.reader().quiet().elements(&words).ok()? {
            [target] => Some(target.retained()),
            _ => None,
        }
    }
}
