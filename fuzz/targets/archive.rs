//! The command's reader of archives: any bytes give files with tidy paths, or an error.

#![no_main]

#[allow(dead_code, reason = "the command uses the rest")]
#[path = "../../crates/cli/src/archive/mod.rs"]
mod archive;

use libfuzzer_sys::fuzz_target;
use plver_cpan::mirror::Release;
use std::io::Write;

fuzz_target!(|data: &[u8]| {
    let tar = with_checksums(data);
    let mut gzipped = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::none());
    gzipped.write_all(&tar).unwrap();
    let mut archives = vec![("zip", data.to_vec()), ("tgz", gzipped.finish().unwrap())];
    // bzip2 is slow to start, so only some inputs get it. Their own bytes follow as padding.
    if data.len().is_multiple_of(16) {
        let mut bzipped = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
        bzipped.write_all(&tar).unwrap();
        archives.push(("tbz", [&bzipped.finish().unwrap(), data].concat()));
    }
    for (ending, bytes) in archives {
        let path = std::env::temp_dir().join(format!("plver-fuzz-{}.{ending}", std::process::id()));
        std::fs::write(&path, bytes).unwrap();
        let _ = archive::read(&path, &|_| true, &mut |path, _| assert!(!path.starts_with('/')));
        if let Ok(read) = archive::read_upload(&path) {
            Release::new("A/AB/ABC/A-1.tgz", &read.upload, &read.broken_links);
        }
        std::fs::remove_file(path).unwrap();
    }
});

/// Makes a tar of `data`, with a header for each piece between `|` signs, since random bytes would
/// never have a header's checksum. A piece is a type, a size, a name, `>` and a link's target. A
/// piece that starts with a space or a control character becomes a block of contents instead.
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
