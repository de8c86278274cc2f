//! A cpanfile, a META file and a snapshot: whatever is read is on a line of its file, can stand in
//! a column, and survives being merged and printed.

#![no_main]

use libfuzzer_sys::fuzz_target;
use plver::Range;
use plver::requirements::{Error, Requirements};
use plver_cpan::requirements::verdict::{self, Demand};
use plver_cpan::requirements::warnings;
use plver_cpan::snapshot::Reader;

fn check(read: Result<Requirements, Error>, file: &[u8], snapshot: &[u8]) {
    let lines = 1..=1 + file.iter().filter(|&&byte| byte == b'\n').count() as u64;
    let read = match read {
        Ok(read) => read,
        Err(error) => return assert!(error.lines().iter().all(|line| lines.contains(line))),
    };
    for requirement in read.all() {
        assert!(lines.contains(&requirement.line));
        assert!(
            !requirement.module.is_empty() && !requirement.module.contains(char::is_whitespace)
        );
        assert!(requirement.feature.iter().all(|feature| read.features().contains(feature)));
        Range::parse(requirement.range.to_string()).unwrap();
    }
    let Ok(wanted) = read.merged(|_| true) else { return };
    assert!(wanted.is_sorted_by(|one, other| one.module < other.module));
    assert_eq!(wanted.iter().map(|one| one.requirements.len()).sum::<usize>(), read.all().len());

    let mut reader = Reader::default();
    if snapshot.split(|&byte| byte == b'\n').try_for_each(|line| reader.line(line)).is_ok() {
        let snapshot = reader.finish();
        let mut demands: Vec<_> = wanted.iter().map(Demand::from).collect();
        let _ = verdict::add_reached(&mut demands, &snapshot);
        let needs: usize = snapshot.distributions().iter().map(|one| one.needs.len()).sum();
        assert!(demands.len() <= wanted.len() + needs, "a distribution counts once");
    }
}

fuzz_target!(|data: &[u8]| {
    // A form feed parts the file of requirements from the snapshot.
    let mut pieces = data.splitn(2, |&byte| byte == b'\x0c');
    let (file, snapshot) = (pieces.next().unwrap_or_default(), pieces.next().unwrap_or_default());
    let perl = "5.036".parse().unwrap();
    check(Requirements::from_cpanfile(file, &perl, "linux"), file, snapshot);
    let _ = warnings::of("cpanfile".as_ref(), file);
    match file.first() {
        Some(b'{') => check(Requirements::from_meta_json(file), file, snapshot),
        Some(b'-') => check(Requirements::from_meta_yaml(file), file, snapshot),
        _ => {}
    }
});
