//! What a C compiler reads in the committed header is what the library has.

#![cfg(feature = "bindgen")]
#![allow(unsafe_code, reason = "the bindings declare foreign functions")]

use std::any::type_name;
use std::mem::offset_of;

#[allow(dead_code, non_camel_case_types, non_upper_case_globals, missing_docs, clippy::all)]
mod header {
    include!(concat!(env!("OUT_DIR"), "/bindings.rs"));
}

/// A type's name with the paths left out. To bindgen, the status is an `int`.
fn c_name<T>(_: &T) -> String {
    let words = type_name::<T>()
        .split_inclusive([' ', '(', ')', ','])
        .map(|word| word.rsplit("::").next().unwrap());
    words.collect::<String>().replace("plver_status", "i32")
}

fn field_size<T, F>(_: fn(&T) -> &F) -> usize {
    size_of::<F>()
}

#[test]
fn signatures_and_layouts_match() {
    let (mut functions, mut structs) = (0, 0);
    macro_rules! function {
        ($name:ident, $($parameter:tt),*) => {
            let declared = header::$name as unsafe extern "C" fn($($parameter),*) -> _;
            let defined = plver::ffi::$name as unsafe extern "C" fn($($parameter),*) -> _;
            assert_eq!(c_name(&declared), c_name(&defined), stringify!($name));
            functions += 1;
        };
    }
    macro_rules! layout {
        ($name:ident, $($field:ident),*) => {
            assert_eq!(
                (size_of::<header::$name>(), align_of::<header::$name>()),
                (size_of::<plver::ffi::$name>(), align_of::<plver::ffi::$name>()),
                stringify!($name),
            );
            $(assert_eq!(
                (offset_of!(header::$name, $field), field_size(|value: &header::$name| &value.$field)),
                (offset_of!(plver::ffi::$name, $field), field_size(|value: &plver::ffi::$name| &value.$field)),
                stringify!($name.$field),
            );)*
            structs += 1;
        };
    }
    include!(concat!(env!("OUT_DIR"), "/checks.rs"));
    assert!(
        functions > 150 && structs >= 9,
        "only {functions} functions and {structs} structs were found"
    );
}
