//! Reading dictionaries.

use super::{Interp, Obj, OwnedObj, Result};

impl Interp {
    #[inline]
    pub fn dict_value(&mut self, dictionary: &Obj, key: &Obj) -> Result<Option<OwnedObj>> {
        self.converter().field(dictionary, key)
    }
}
