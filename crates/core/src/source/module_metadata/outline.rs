//! All that Module::Metadata keeps of a file, for a binding that stands in for it.

use super::attribution::Attribution;
use super::syntax::Syntax;
use crate::source::Package;
use crate::source::pod::Pod;
use crate::source::search;

pub(crate) struct Outline<'a> {
    /// Those that have a statement, `main` included, and then the rest.
    pub(crate) packages: Vec<Package>,
    pub(crate) listed: usize,
    /// Whether `main` has code. If it has no version, it then has an empty one.
    pub(crate) main_has_begun: bool,
    pub(crate) pod: Pod<'a>,
    /// How far the module reads: through `__DATA__`, or else to the end.
    pub(crate) bytes_read: usize,
    pub(crate) lines_read: usize,
}

/// Reads `text` as a handle with no layers gives it, so a byte-order mark is
/// just three more bytes. It gives up if the module's own evaluation of a line
/// could do anything but make the version that is known here.
pub(crate) fn read(text: &[u8], release: u32) -> Option<Outline<'_>> {
    if text.len() > crate::MAX_FILE {
        return None;
    }
    let mut attribution = Attribution::new(Syntax { release, is_unicode: false });
    let mut pod = Pod::default();
    let read = &text[..search::visit(text, &mut attribution, Some(&mut pod)).unwrap_or(text.len())];
    let is_unfinished = read.last().is_some_and(|&last| last != b'\n');
    let lines_read = memchr::memchr_iter(b'\n', read).count() + usize::from(is_unfinished);

    let (main_has_begun, is_plain) = (attribution.main_has_begun, attribution.is_plain);
    let (packages, listed) = attribution.close();
    let bytes_read = read.len();
    is_plain.then_some(Outline { packages, listed, main_has_begun, pod, bytes_read, lines_read })
}
