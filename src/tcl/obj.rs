//! Tcl values, borrowed and owned.

use super::sys::{self, size, stub};
use super::types::{self, Type};
use std::hint::select_unpredictable;
use std::ops::Deref;
use std::ptr::NonNull;

/// A value that someone else keeps alive. It is only ever seen by reference, and a Tcl array of
/// values is a `&[Obj]`.
#[repr(transparent)]
pub struct Obj(NonNull<sys::Tcl_Obj>);

/// A counted reference to a value.
#[repr(transparent)]
pub struct OwnedObj(Obj);

impl Obj {
    /// # Safety
    /// `first` points to `count` values that stay alive and in place for `'a`, or `count` is 0.
    #[inline(always)]
    pub(super) unsafe fn slice<'a>(first: *const *mut sys::Tcl_Obj, count: usize) -> &'a [Obj] {
        if count == 0 {
            return &[];
        }
        // SAFETY: the caller's promise, and `Obj` is a transparent pointer.
        unsafe { std::slice::from_raw_parts(first.cast(), count) }
    }

    #[inline(always)]
    pub(super) fn raw(&self) -> *mut sys::Tcl_Obj {
        self.0.as_ptr()
    }

    #[inline(always)]
    pub fn address(&self) -> usize {
        self.0.addr().get()
    }

    /// The values' addresses, which compare at memory speed.
    #[inline]
    pub fn addresses(values: &[Obj]) -> &[usize] {
        // SAFETY: a pointer has the size and alignment of a `usize`, and any bits are one.
        unsafe { std::slice::from_raw_parts(values.as_ptr().cast(), values.len()) }
    }

    #[inline(always)]
    pub fn references(&self) -> usize {
        // SAFETY: the value is alive.
        unsafe { (*self.raw()).refCount as usize }
    }

    #[inline(always)]
    pub fn retained(&self) -> OwnedObj {
        // SAFETY: the value is alive.
        unsafe { OwnedObj::retain(self.raw()) }
    }

    /// A copy that nothing else refers to. A list's copy shares its element array until either changes.
    pub fn duplicate(&self) -> OwnedObj {
        // SAFETY: the value is alive, and the copy is new.
        unsafe { OwnedObj::retain(stub!(tcl_DuplicateObj(self.raw()))) }
    }

    #[inline(always)]
    pub(super) fn type_ptr(&self) -> *const sys::Tcl_ObjType {
        // SAFETY: the value is alive.
        unsafe { (*self.raw()).typePtr }
    }

    #[inline(always)]
    pub(super) fn is(&self, wanted: &Type) -> bool {
        self.type_ptr() == wanted.get()
    }

    /// Whether the value is an ordinary list right now.
    #[inline(always)]
    pub fn is_list(&self) -> bool {
        self.is(&types::LIST)
    }

    #[inline(always)]
    pub fn is_dict(&self) -> bool {
        self.is(&types::DICT)
    }

    /// Whether the value is a list that makes its elements on demand, as `lseq`'s does.
    #[inline(always)]
    pub fn is_abstract_list(&self) -> bool {
        #[cfg(tcl9)]
        // SAFETY: a type is static, and its version is the size of the part that is filled in.
        return unsafe {
            let kind = self.type_ptr();
            !kind.is_null()
                && (*kind).version > std::mem::offset_of!(sys::Tcl_ObjType, indexProc)
                && (*kind).indexProc.is_some()
        };
        #[cfg(not(tcl9))]
        false
    }

    /// The string, in Tcl's encoding. A change of type leaves it in place.
    #[inline(always)]
    pub fn text(&self) -> &[u8] {
        // SAFETY: the value is alive. Its string lasts until it is edited, which takes the only
        // reference to it.
        unsafe {
            if (*self.raw()).bytes.is_null() {
                self.generate_text();
            }
            std::slice::from_raw_parts((*self.raw()).bytes.cast(), (*self.raw()).length as usize)
        }
    }

    /// The string as C reads it, up to a raw zero byte.
    pub(super) fn c_text(&self) -> &std::ffi::CStr {
        // SAFETY: a value's string ends in a zero byte, and lasts as `text` says.
        unsafe { std::ffi::CStr::from_ptr(self.text().as_ptr().cast()) }
    }

    #[cold]
    fn generate_text(&self) {
        // SAFETY: the value is alive.
        unsafe { stub!(tcl_GetStringFromObj(self.raw(), std::ptr::null_mut())) };
    }

    /// Whether the string has this length, or does not exist yet.
    #[inline(always)]
    pub fn may_have_length(&self, length: usize) -> bool {
        // SAFETY: the value is alive.
        let (bytes, known) = unsafe { ((*self.raw()).bytes, (*self.raw()).length) };
        if bytes.is_null() {
            return unlikely();
        }
        known == length as sys::Size
    }

    /// The bytes of the string from `offset` on, if it has that `length`; or else `other`. This takes no branch on
    /// the length. `None` if there is no string yet.
    #[inline(always)]
    pub fn bytes_or<const N: usize>(
        &self,
        length: usize,
        offset: usize,
        other: &[u8; N],
    ) -> Option<[u8; N]> {
        assert!(length.checked_sub(N).is_some_and(|last| offset <= last));
        let text = self.known_text()?;
        let own = text.as_ptr().wrapping_add(offset).cast();
        // SAFETY: a string of that length has these bytes.
        Some(unsafe { *select_unpredictable(text.len() == length, own, std::ptr::from_ref(other)) })
    }

    /// The string, if it exists already.
    #[inline(always)]
    pub fn known_text(&self) -> Option<&[u8]> {
        // SAFETY: the value is alive.
        (!unsafe { (*self.raw()).bytes }.is_null()).then(|| self.text())
    }

    /// Whether the value is only a string, so that converting it loses nothing.
    #[inline(always)]
    pub fn is_plain_text(&self) -> bool {
        self.type_ptr().is_null() || self.is(&types::WIDE_STRING)
    }

    /// The string, if that is all that Tcl would read to make the value a list. Other types have
    /// elements of their own, or behave otherwise once they are converted.
    #[inline(always)]
    pub fn unparsed_text(&self) -> Option<&[u8]> {
        (self.is_plain_text() || self.is(&types::BYTES)).then(|| self.text())
    }

    /// The string, if it exists already or is an integer's. Nobody can tell that an integer has one.
    #[inline(always)]
    pub fn ready_text(&self) -> Option<&[u8]> {
        self.known_text().or_else(|| self.is(&types::INTEGER).then(|| self.text()))
    }

    /// The integer, if the value is one right now.
    #[inline(always)]
    pub fn known_integer(&self) -> Option<i64> {
        self.integer_of_type(&types::INTEGER)
    }

    /// `kind` is Tcl's type of integers, or matches nothing.
    #[inline(always)]
    fn integer_of_type(&self, kind: &Type) -> Option<i64> {
        // SAFETY: the value is alive, and its type says which member of the union is set.
        self.is(kind).then(|| unsafe {
            let stored = &(*self.raw()).internalRep;
            #[allow(clippy::unnecessary_cast)] // `long` is narrower on some platforms.
            if cfg!(tcl9) { stored.wideValue } else { stored.longValue as i64 }
        })
    }

    /// The floating-point number, if the value is one right now.
    #[inline(always)]
    pub(super) fn known_real(&self) -> Option<f64> {
        // SAFETY: the value is alive, and its type says which member of the union is set.
        self.is(&types::REAL).then(|| unsafe { (*self.raw()).internalRep.doubleValue })
    }

    /// The number that `lsearch -integer` reads, if that takes no conversion.
    #[inline(always)]
    pub fn as_integer_key(&self) -> Option<i64> {
        self.integer_of_type(&types::INTEGER_KEY)
    }

    /// The number that `-real` reads, if that takes no conversion.
    #[inline(always)]
    pub fn as_real_key(&self) -> Option<f64> {
        match self.known_real() {
            Some(number) => (!number.is_nan()).then_some(number),
            None => self.known_integer().map(|number| number as f64),
        }
    }

    /// Starts loading the value into the processor's cache.
    #[inline(always)]
    pub fn prefetch(&self) {
        prefetch(self.raw());
    }

    /// As [`Obj::prefetch`], and also the type and what that stores. For half of all values those are in the next
    /// cache line, which nothing else will fetch unless the next value is read too.
    #[inline(always)]
    pub fn prefetch_whole(&self) {
        prefetch_whole(self.raw());
    }

    /// Starts loading the value's string.
    #[inline(always)]
    pub fn prefetch_text(&self) {
        // SAFETY: the value is alive.
        prefetch(unsafe { (*self.raw()).bytes });
    }
}

/// A value that nobody refers to yet.
#[inline(always)]
pub(super) fn new_integer(value: i64) -> *mut sys::Tcl_Obj {
    // Tcl 8 takes fewer steps for a `long`, which is narrower on some platforms.
    #[cfg(not(tcl9))]
    #[allow(irrefutable_let_patterns, clippy::useless_conversion)]
    if let Ok(value) = value.try_into() {
        // SAFETY: it takes any number.
        return unsafe { stub!(tcl_NewLongObj(value)) };
    }
    // SAFETY: it takes any number.
    unsafe { stub!(tcl_NewWideIntObj(value)) }
}

/// True, by way of a branch that the compiler keeps out of the loop.
#[cold]
#[inline(never)]
fn unlikely() -> bool {
    std::hint::black_box(true)
}

/// Starts loading an address into the processor's cache.
#[inline(always)]
pub fn prefetch<T>(_address: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch never faults, whatever the address.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(_address.cast());
    }
    #[cfg(target_arch = "aarch64")]
    // SAFETY: a prefetch never faults. Stable Rust has no function for this instruction.
    unsafe {
        std::arch::asm!("prfm pldl1keep, [{}]", in(reg) _address, options(nostack, readonly, preserves_flags));
    }
}

/// For a small structure, which may lie across two cache lines.
#[inline(always)]
pub(super) fn prefetch_whole<T>(address: *const T) {
    prefetch(address);
    prefetch(address.wrapping_add(1).wrapping_byte_sub(1));
}

impl OwnedObj {
    /// # Safety
    /// `raw` is a live value.
    #[inline(always)]
    pub(super) unsafe fn retain(raw: *mut sys::Tcl_Obj) -> OwnedObj {
        // SAFETY: the caller's promise.
        unsafe {
            (*raw).refCount += 1;
            OwnedObj(Obj(NonNull::new_unchecked(raw)))
        }
    }

    /// # Safety
    /// `raw` is a live value, and the caller gives up a reference to it.
    pub(super) unsafe fn adopt(raw: *mut sys::Tcl_Obj) -> OwnedObj {
        // SAFETY: the caller's promise.
        OwnedObj(Obj(unsafe { NonNull::new_unchecked(raw) }))
    }

    #[inline]
    pub fn empty() -> OwnedObj {
        // SAFETY: the value is new.
        unsafe { OwnedObj::retain(stub!(tcl_NewObj())) }
    }

    #[inline]
    pub fn integer(value: i64) -> OwnedObj {
        // SAFETY: the value is new.
        unsafe { OwnedObj::retain(new_integer(value)) }
    }

    /// A string from bytes that are in Tcl's encoding.
    pub fn string(text: impl AsRef<[u8]>) -> OwnedObj {
        let text = text.as_ref();
        // SAFETY: Tcl copies the bytes into a new value.
        unsafe { OwnedObj::retain(stub!(tcl_NewStringObj(text.as_ptr().cast(), size(text.len())))) }
    }

    pub fn list(elements: &[OwnedObj]) -> OwnedObj {
        OwnedObj::list_of(OwnedObj::as_objs(elements))
    }

    pub fn list_of(elements: &[Obj]) -> OwnedObj {
        let count = size(elements.len());
        let first = elements.as_ptr().cast();
        // SAFETY: Tcl takes its own references to the elements, for a new value.
        unsafe { OwnedObj::retain(stub!(tcl_NewListObj(count, first))) }
    }

    /// A dictionary, written as the list of its keys and values.
    pub fn dict<'a>(pairs: impl IntoIterator<Item = (&'a str, OwnedObj)>) -> OwnedObj {
        let words = pairs.into_iter().flat_map(|(key, value)| [OwnedObj::string(key), value]);
        OwnedObj::list(&words.collect::<Vec<_>>())
    }

    #[inline(always)]
    pub fn as_objs(values: &[OwnedObj]) -> &[Obj] {
        // SAFETY: `OwnedObj` is a transparent `Obj`, and keeps it alive.
        unsafe { std::slice::from_raw_parts(values.as_ptr().cast(), values.len()) }
    }
}

impl Deref for OwnedObj {
    type Target = Obj;

    #[inline(always)]
    fn deref(&self) -> &Obj {
        &self.0
    }
}

impl Clone for OwnedObj {
    #[inline]
    fn clone(&self) -> OwnedObj {
        self.retained()
    }
}

impl Drop for OwnedObj {
    #[inline(always)]
    fn drop(&mut self) {
        #[cfg(feature = "faults")]
        // SAFETY: the value is alive, and keeps a reference. That the count is now wrong is the point.
        unsafe {
            (*self.raw()).refCount += sys::Size::from(super::faults::miscount(self.references()));
        }
        // SAFETY: this handle owns one reference.
        unsafe {
            if (*self.raw()).refCount > 1 {
                (*self.raw()).refCount -= 1;
            } else {
                sys::rustlist_decr_ref_count(self.raw());
            }
        }
    }
}
