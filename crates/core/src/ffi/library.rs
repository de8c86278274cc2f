//! Which library this is.

use libc::c_char;

/// The level of this header. It goes up whenever something is added, and nothing is
/// ever changed or taken away.
pub const PLVER_ABI_VERSION: u32 = 2;

/// The `PLVER_ABI_VERSION` of the library that is loaded, which has all that a
/// header with that level or a lower one declares.
#[unsafe(no_mangle)]
pub extern "C" fn plver_abi_version() -> u32 {
    PLVER_ABI_VERSION
}

/// The `PLVER_VERSION_STRING` of the library that is loaded: a static string.
#[unsafe(no_mangle)]
pub extern "C" fn plver_library_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
