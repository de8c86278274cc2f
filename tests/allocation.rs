//! An ordinary version is read, compared and changed without the heap.

#![allow(unsafe_code, reason = "an allocator is an unsafe trait")]

mod support;

use plver::{ChangesVersion, PerlVersion, RakuVersion, Version, changes, perl_version};
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: it hands every request to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promises are passed on.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn real_versions_allocate_nothing() {
    let before = ALLOCATIONS.get();
    for text in support::real_versions().filter(|text| Version::parse(text).is_ok()) {
        assert!(plver::compare(text, text).unwrap().is_eq());
        PerlVersion::parse(text).unwrap().increment(perl_version::Part::REVISION).unwrap();
        ChangesVersion::parse(text).unwrap().inc(changes::Fragment::MINOR, 1).unwrap();
        RakuVersion::parse(text.split('_').next().unwrap()).unwrap();
    }
    assert_eq!(ALLOCATIONS.get(), before);

    Version::parse("1.2.3.4.5.6.7.8.9").unwrap();
    assert!(ALLOCATIONS.get() > before, "the counter works");
}
