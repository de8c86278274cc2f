//! The command's reader of archives: any bytes give files with tidy paths, or an error.

#![no_main]

#[allow(dead_code, reason = "the command uses the rest")]
#[path = "../../crates/cli/src/archive/mod.rs"]
mod archive;

use libfuzzer_sys::fuzz_target;
use std::io::Write;

fuzz_target!(|data: &[u8]| {
    let mut gzipped = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::none());
    gzipped.write_all(&with_checksums(data)).unwrap();
    for (ending, bytes) in [("zip", data), ("tgz", &gzipped.finish().unwrap())] {
        let path = std::env::temp_dir().join(format!("plver-fuzz-{}.{ending}", std::process::id()));
        std::fs::write(&path, bytes).unwrap();
        let _ = archive::read(&path, &|_| true, &mut |path, _| assert!(!path.starts_with('/')));
        std::fs::remove_file(path).unwrap();
    }
});

/// Makes a tar header of each piece, which chance alone would never do. One that starts
/// with a space is a block of data.
fn with_checksums(data: &[u8]) -> Vec<u8> {
    let block = |piece: &[u8]| {
        let mut header = tar::Header::new_gnu();
        if let [kind @ (b'!'..), size, names @ ..] = piece {
            let old = header.as_old_mut();
            for (field, name) in [&mut old.name, &mut old.linkname]
                .into_iter()
                .zip(names.split(|&byte| byte == b'>'))
            {
                field.iter_mut().zip(name).for_each(|(to, from)| *to = *from);
            }
            old.linkflag = [*kind];
            header.set_size(u64::from(size % 64));
            header.set_cksum();
        } else {
            header
                .as_mut_bytes()
                .iter_mut()
                .zip(piece.iter().skip(1))
                .for_each(|(to, from)| *to = *from);
        }
        *header.as_bytes()
    };
    data.split(|&byte| byte == b'|').flat_map(block).collect()
}
