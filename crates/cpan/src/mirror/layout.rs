//! Where the files of a mirror go.

/// The folder that has the archives. An index gives their paths from here.
pub const AUTHORS: &str = "authors/id";

/// The package index.
pub const INDEX: &str = "modules/02packages.details.txt.gz";

/// Whether `name` is that of a file which CPAN keeps beside the archives, such as `Foo-1.20.meta`.
pub fn is_companion(name: &str) -> bool {
    ["CHECKSUMS", ".meta", ".readme", ".sig", ".asc"].iter().any(|ending| name.ends_with(ending))
}

/// Whether an index can have `path` in its last column, which white space would end.
pub fn is_listable(path: &str) -> bool {
    !path.contains(|character: char| character.is_whitespace() || character.is_control())
}

/// The author whose folder has the file at `path`, if it is in one. Clients work out an archive's
/// address from the author's ID, and so may not find an archive that is anywhere else.
///
/// ```
/// use plver_cpan::mirror::layout::author_of;
///
/// assert_eq!(author_of("A/AB/ABC-2/old/Foo-1.20.tar.gz"), Some("ABC-2"));
/// assert_eq!(author_of("A/AB/XYZ/Foo-1.20.tar.gz"), None);
/// assert_eq!(author_of("ABC/Foo-1.20.tar.gz"), None);
/// ```
pub fn author_of(path: &str) -> Option<&str> {
    let mut parts = path.split('/');
    let [initial, pair, author, _file] =
        [parts.next()?, parts.next()?, parts.next()?, parts.next()?];
    let is_id = matches!(author.as_bytes(), [b'A'..=b'Z', b'A'..=b'Z', ..])
        && author.bytes().all(|byte| matches!(byte, b'A'..=b'Z' | b'0'..=b'9' | b'-'));
    (is_id && *initial == author[..1] && *pair == author[..2]).then_some(author)
}
