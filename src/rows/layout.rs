//! Where a list has its keys: in the elements, in groups of them, in rows or in records.

use crate::allocation::{OrFail, reserve_small};
use crate::tcl::{Converter, Error, FieldName, Interp, Obj, OwnedObj, Reader, Result, Step};
use smallvec::SmallVec;

/// Where the keys are in a list.
#[derive(Clone, PartialEq)]
pub struct Layout {
    /// Elements per row.
    pub stride: usize,
    /// Which of a row's elements holds the key.
    pub offset: usize,
    /// The way from that element to the key.
    pub path: SmallVec<[Step; 2]>,
    /// If the path leads to a dictionary, where in that the key is.
    pub field: Option<Field>,
}

/// A key of a dictionary.
pub struct Field(pub(super) FieldName);

impl Field {
    pub fn named(name: &Obj) -> Field {
        Field(FieldName::new(name.retained()))
    }

    #[inline]
    pub(super) fn of(
        &self,
        converter: &mut Converter,
        record: &Obj,
        position: usize,
    ) -> Result<OwnedObj> {
        let value = converter.field(record, self.0.as_obj());
        let reader = converter.reader();
        let value = value.inspect_err(|_| {
            reader.fail(|interp| self.missing(interp, position, b"is no dictionary, so it has"));
        })?;
        value.ok_or_else(|| reader.fail(|interp| self.missing(interp, position, b"has")))
    }

    #[cold]
    fn missing(&self, interp: &Interp, position: usize, complaint: &[u8]) -> Error {
        let place = OwnedObj::integer(position as i64);
        let parts = [
            b"the record at position ",
            place.text(),
            b" ",
            complaint,
            b" no key \"",
            self.0.as_obj().text(),
            b"\"",
        ];
        let [package, kind] = ["RUSTLIST", "KEY"].map(OwnedObj::string);
        interp.error_coded(&parts, &[package, kind, self.0.as_obj().retained(), place.clone()])
    }
}

impl Clone for Field {
    /// With a name of its own, so that the cache keeps none of the script's values alive for it.
    fn clone(&self) -> Field {
        Field::named(&OwnedObj::string(self.0.as_obj().text()))
    }
}

impl PartialEq for Field {
    fn eq(&self, other: &Field) -> bool {
        self.0.as_obj().text() == other.0.as_obj().text()
    }
}

impl Default for Layout {
    #[inline(always)]
    fn default() -> Layout {
        Layout { stride: 1, offset: 0, path: SmallVec::new(), field: None }
    }
}

impl Layout {
    /// Takes the path to the keys from the value of an `-index` option.
    #[inline]
    pub fn read_path(&mut self, interp: &mut Interp, word: &Obj) -> Result<()> {
        self.path.clear();
        if let Some(step) = Step::from_digit(word) {
            self.path.push(step);
            return Ok(());
        }
        let steps = interp.reader().elements(word)?.len();
        reserve_small(&mut self.path, steps).or_fail(interp.reader())?;
        for number in 0..steps {
            let index = interp.reader().elements(word)?[number].retained();
            let step = interp.step(&index).inspect_err(|_| {
                interp.add_error_info(&format!("-index option item number {number}"))
            });
            self.path.push(step?);
        }
        Ok(())
    }

    /// Checks the stride against a list's `length`, and spends the path's first step on choosing within
    /// each group. `builtin` is the command's word in an error code.
    pub fn group(&mut self, reader: Reader, length: usize, builtin: &str) -> Result<()> {
        let fail = |message: &[u8], kind: &str| {
            reader
                .fail(|interp| interp.error(&[message], &format!("TCL OPERATION {builtin} {kind}")))
        };
        if !length.is_multiple_of(self.stride) {
            return Err(fail(b"list size must be a multiple of the stride length", "BADSTRIDE"));
        }
        if !self.path.is_empty() {
            let message =
                br#"when used with "-stride", the leading "-index" value must be within the group"#;
            let offset = self.path.remove(0).within(self.stride);
            self.offset = offset.ok_or_else(|| fail(message, "BADINDEX"))?;
        }
        Ok(())
    }

    /// What the path leads to from `element`, if that is through lists that are ready.
    #[inline(always)]
    pub fn follow_ready<'r>(&self, reader: Reader<'r>, element: &'r Obj) -> Option<&'r Obj> {
        match *self.path.as_slice() {
            [step] => reader.ready_element(element, step),
            ref path => {
                path.iter().try_fold(element, |list, &step| reader.ready_element(list, step))
            }
        }
    }

    /// Whether the elements are the keys.
    #[inline(always)]
    pub fn is_flat(&self) -> bool {
        self.stride == 1 && !self.is_nested()
    }

    /// Whether the keys are inside the elements.
    #[inline(always)]
    pub fn is_nested(&self) -> bool {
        !self.path.is_empty() || self.field.is_some()
    }

    /// How many whole rows `length` elements make. Most strides are 1, and division is slow.
    #[inline(always)]
    pub fn rows_in(&self, length: usize) -> usize {
        if self.stride > 1 { length / self.stride } else { length }
    }
}
