//! Room in the module's memory, for the arrays that the WebAssembly host passes in.

use std::mem::MaybeUninit;
use std::ptr;

/// The widest element that the binding takes, which sets the alignment.
type Word = MaybeUninit<u32>;

fn words(bytes: usize) -> usize {
    bytes.div_ceil(size_of::<Word>())
}

#[unsafe(no_mangle)]
extern "C" fn allocate(bytes: usize) -> *mut Word {
    Box::into_raw(Box::<[u32]>::new_uninit_slice(words(bytes))).cast()
}

/// # Safety
/// `start` must have come from [`allocate`], for as many `bytes`.
#[unsafe(no_mangle)]
unsafe extern "C" fn release(start: *mut Word, bytes: usize) {
    // SAFETY: this is the box that `allocate` gave up.
    drop(unsafe { Box::from_raw(ptr::slice_from_raw_parts_mut(start, words(bytes))) });
}
