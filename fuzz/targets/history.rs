//! Change logs, tags and indexes: each release is on its line, and advice is sound.

#![no_main]

use libfuzzer_sys::fuzz_target;
use plver::history::{changes, index, tags};
use plver::release::{Audit, Rule, advice};

fuzz_target!(|data: &[u8]| {
    let _ = (changes::looks_like(data), changes::read(data));
    let text = String::from_utf8_lossy(data).replace(['\r', '\0'], "");
    let lines: Vec<&str> = text.split('\n').collect();

    let logged = changes::read(&text).unwrap();
    assert_eq!(changes::read(text.replace('\n', "\r\n")).unwrap(), logged);
    for releases in [logged, tags::Scheme::new().releases(&lines)] {
        let mut audit = Audit::new();
        let mut findings = Vec::new();
        for release in releases {
            // The tag `v1_23` is the release 1.23.
            let pointed = |text: &str| text.replace('_', ".");
            assert!(pointed(lines[release.line as usize - 1]).contains(&pointed(&release.written)));
            findings.extend(audit.push(release));
        }
        for finding in findings.into_iter().chain(audit.finish()) {
            if let Some(((earlier, _), suggestion)) = finding.step.zip(finding.suggestion) {
                assert!(suggestion > earlier && finding.rule != Rule::Invalid);
            }
        }
    }

    let mut reader = index::Reader::new();
    let _ = lines.iter().try_for_each(|line| reader.line(line.as_bytes()).map(drop));
    let _ = (reader.finish(), advice::guess(&text));
});
