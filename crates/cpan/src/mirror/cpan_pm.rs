//! The two lists that CPAN.pm reads beside the package index, and will not start without. It also
//! wants each author's [`Checksums`](super::Checksums).

use super::layout;
use std::collections::BTreeSet;

/// The list of authors.
pub const AUTHOR_LIST: &str = "authors/01mailrc.txt.gz";

/// The list of registered modules. CPAN's own has been empty for years.
pub const MODULE_LIST: &str = "modules/03modlist.data.gz";

/// The text of [`AUTHOR_LIST`], for the authors of these archives. A mirror knows no names or
/// addresses, so each has its ID for a name, and `CENSORED`, as PAUSE writes for a hidden address.
pub fn author_list<'a>(archives: impl IntoIterator<Item = &'a str>) -> String {
    let authors: BTreeSet<_> = archives.into_iter().filter_map(layout::author_of).collect();
    authors.iter().map(|author| format!("alias {author:<10} \"{author} <CENSORED>\"\n")).collect()
}

/// The text of an empty [`MODULE_LIST`]. CPAN.pm runs what follows the header, and then calls
/// `CPAN::Modulelist->data`.
pub fn module_list(date: &str) -> String {
    format!(
        "File:        03modlist.data\n\
         Description: No module is registered on this mirror\n\
         Modcount:    0\n\
         Written-By:  plver {}\n\
         Date:        {date}\n\
         \n\
         package CPAN::Modulelist;\n\
         sub data {{ return {{}} }}\n\
         1;\n",
        env!("CARGO_PKG_VERSION")
    )
}
