//! The C ABI, with any text, any numbers, and buffers on the heap that are
//! exactly as large as they are said to be.

#![no_main]

use libfuzzer_sys::fuzz_target;
use plver::ffi::{plver_status::*, *};
use std::ffi::c_char;
use std::ptr::null_mut;

fn is_ok(status: plver_status) -> bool {
    assert_ne!(status, PLVER_INTERNAL_ERROR);
    status as i32 >= 0
}

/// Checks that a cut result is the start of the whole one, and ends in NUL.
fn check_printing(size: u8, print: impl Fn(*mut c_char, usize, *mut usize) -> plver_status) {
    let (mut small, mut length) = (vec![1; size.into()], 0);
    let status = print(small.as_mut_ptr(), small.len(), &mut length);
    if is_ok(status) || status == PLVER_BUFFER_TOO_SMALL {
        assert_eq!(status == PLVER_BUFFER_TOO_SMALL, length >= small.len());
        let mut whole = vec![1; length + 1];
        assert!(is_ok(print(whole.as_mut_ptr(), whole.len(), null_mut())));
        if let Some(kept) = small.len().checked_sub(1).map(|room| room.min(length)) {
            assert!(small[..kept] == whole[..kept] && small[kept] == 0);
        }
    }
}

fuzz_target!(|input: (u8, [i64; 5], f64, [u16; 2], &[u8])| {
    let (size, numbers, real, widths, data) = input;
    let mut pieces = data.split(|&byte| byte == b'|').map(<[u8]>::to_vec);
    let (first, second) = (pieces.next().unwrap_or_default(), pieces.next().unwrap_or_default());
    let (a, a_len, b, b_len) =
        (first.as_ptr().cast(), first.len(), second.as_ptr().cast(), second.len());
    let items = [plver_text { text: a, length: a_len }, plver_text { text: b, length: b_len }];
    let mut error = plver_error { index: 0, offset: 0, message: [0; 256] };
    let (mut order, mut answer, mut indexes, mut count) = (0, false, [0; 2], 0);

    // SAFETY: every pointer is to a live local of the stated size, and each
    // handle is NULL or is freed once.
    unsafe {
        let (mut left, mut right) = (null_mut(), null_mut());
        let both = is_ok(plver_version_parse(a, a_len, &mut left, &mut error))
            & is_ok(plver_version_parse(b, b_len, &mut right, &mut error));
        assert_eq!(is_ok(plver_compare(a, a_len, b, b_len, &mut order)), both);
        let mut by_handles = order;
        assert!(
            is_ok(plver_version_vcmp(left, right, &mut by_handles)) == both && by_handles == order
        );
        if is_ok(plver_sort(items.as_ptr(), 2, indexes.as_mut_ptr(), &mut error)) {
            assert_eq!(indexes[0] == 1, order > 0);
        }
        is_ok(plver_version_require(left, right, &mut error));
        check_printing(size, |buffer, size, length| {
            plver_version_numify(left, buffer, size, length)
        });
        check_printing(size, |buffer, size, length| plver_next(a, a_len, buffer, size, length));
        check_printing(size, |buffer, size, length| plver_dotted(a, a_len, buffer, size, length));
        check_printing(size, |buffer, size, length| {
            plver_version_spell_double(real, buffer, size, length)
        });
        check_printing(size, |buffer, size, length| {
            plver_version_view_numify(numbers.as_ptr(), 5, buffer, size, length)
        });
        is_ok(plver_version_view_key(
            numbers.as_ptr(),
            5,
            vec![0; size.into()].as_mut_ptr(),
            size.into(),
            &mut count,
        ));
        let mut scan = std::mem::zeroed();
        is_ok(plver_version_view_scan(
            a,
            a_len,
            size > 127,
            vec![0; usize::from(size % 8)].as_mut_ptr(),
            usize::from(size % 8),
            &mut scan,
        ));
        plver_version_free(left);
        plver_version_free(right);

        let mut mutable = null_mut();
        is_ok(plver_perl_version_new(a, a_len, &mut mutable, &mut error));
        is_ok(plver_perl_version_set_component(mutable, numbers[0], numbers[1]));
        is_ok(plver_perl_version_increment(mutable, numbers[2]));
        is_ok(plver_perl_version_set(mutable, mutable));
        check_printing(size, |buffer, size, length| {
            plver_perl_version_stringify(mutable, buffer, size, length)
        });
        plver_perl_version_free(mutable);

        let mut changes = null_mut();
        is_ok(plver_changes_parse(a, a_len, &mut changes, &mut error));
        is_ok(plver_changes_dec(changes, numbers[0], numbers[1] as u64));
        is_ok(plver_changes_satisfy(changes, b, b_len, &mut answer, &mut error));
        is_ok(plver_changes_set_pattern(changes, b, b_len));
        check_printing(size, |buffer, size, length| {
            plver_changes_as_string(changes, buffer, size, length)
        });
        plver_changes_free(changes);

        let (mut extra, mut view) = (vec![0; usize::from(size % 8)], std::mem::zeroed());
        is_ok(plver_changes_view_new(extra.as_mut_ptr(), extra.len(), &mut view));
        if !is_ok(plver_changes_view_parse(&mut view, a, a_len)) {
            (view.fragments, view.kind, view.padded) =
                (numbers, (size % 2).into(), i32::from(size % 3) - 1);
            [view.minor_width, view.alpha_width] = widths.map(usize::from);
            view.original = items[1];
        }
        is_ok(plver_changes_view_apply(
            &mut view,
            i64::from(size % 9) - 2,
            b"+-*/"[usize::from(size / 64)] as c_char,
            real,
        ));
        is_ok(plver_changes_view_boolean(&view, &mut answer));
        is_ok(plver_changes_view_to_double(&view, &mut 0.0));
        check_printing(size, |buffer, size, length| {
            plver_changes_view_as_string(&view, buffer, size, length)
        });

        let (mut raku, mut range) = (null_mut(), null_mut());
        is_ok(plver_raku_new(a, a_len, &mut raku));
        check_printing(size, |buffer, size, length| plver_raku_gist(raku, buffer, size, length));
        plver_raku_free(raku);
        is_ok(plver_range_new(b, b_len, &mut range, &mut error));
        is_ok(plver_range_filter(
            range,
            items.as_ptr(),
            2,
            indexes.as_mut_ptr(),
            &mut count,
            &mut error,
        ));
        check_printing(size, |buffer, size, length| {
            plver_range_as_string(range, buffer, size, length)
        });
        plver_range_free(range);
    }
    assert!(error.message.contains(&0));
});
