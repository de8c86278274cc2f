//! The message that names the modules on which a command has no verdict.

use crate::report;
use std::collections::BTreeMap;

/// The first three of `names`, with an ellipsis if there are more.
pub fn first_few(names: &[&str]) -> String {
    const MOST_NAMED: usize = 3;
    let named = report::escaped(names[..names.len().min(MOST_NAMED)].join(", "));
    if names.len() > MOST_NAMED { named + ", ..." } else { named }
}

/// Counts the modules on standard error, if there are any. Each key of `unknown` is what its
/// modules have that is in the way, such as "a computed version".
pub fn note(unknown: &BTreeMap<&str, Vec<&str>>) {
    let group = |(obstacle, modules): (&&str, &Vec<&str>)| {
        format!("{} with {obstacle} ({})", modules.len(), first_few(modules))
    };
    if !unknown.is_empty() {
        let count = report::counted(unknown.values().map(Vec::len).sum::<usize>() as u64, "module");
        let groups: Vec<_> = unknown.iter().map(group).collect();
        report::note(format_args!("could not judge {count}: {}", groups.join("; ")));
    }
}
