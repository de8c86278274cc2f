//! The file `CHECKSUMS` in an author's folder, against which CPAN.pm checks each download.
//!
//! It is Perl code for a hash of hashes, and on CPAN it is signed. It is read here, never run:
//!
//! ```text
//! $cksum = {
//!   'Foo-1.20.tar.gz' => {
//!     'cpan_path' => 'A/AB/ABC',
//!     'sha256' => '3300d31d8a4075b2...',
//!     'size' => 35784
//!   }
//! };
//! ```

use std::collections::BTreeMap;

/// A hash in the file. Its keys are bytes, as the names of files are.
type Hash<T> = BTreeMap<Vec<u8>, T>;

/// The checksums of the files in one folder.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Checksums {
    /// The folder's path below `authors/id/`, such as `A/AB/ABC`.
    folder: String,
    /// The fields of each file, by its name.
    files: Hash<Hash<Vec<u8>>>,
    is_signed: bool,
}

impl Checksums {
    /// The name of the file.
    pub const NAME: &str = "CHECKSUMS";

    /// No checksums yet, for the `folder` at this path below `authors/id/`.
    pub fn new(folder: &str) -> Self {
        Self { folder: folder.into(), files: Hash::new(), is_signed: false }
    }

    /// Reads the file in `folder`. It is `None` unless the text is empty, or is in the form that
    /// CPAN::Checksums writes.
    pub fn read(folder: &str, text: &[u8]) -> Option<Self> {
        if text.trim_ascii().is_empty() {
            return Some(Self::new(folder));
        }
        let (preamble, code) = text.split_at(memchr::memmem::find(text, b"$cksum")?);
        let mut cursor = Cursor(code);
        cursor.expect("$cksum")?;
        cursor.expect("=")?;
        let files = cursor.hash(|cursor| cursor.hash(Cursor::scalar))?;
        let is_signed = memchr::memmem::find(preamble, b"BEGIN PGP SIGNED MESSAGE").is_some();
        Some(Self { folder: folder.into(), files, is_signed })
    }

    /// Whether the text that was read has a signature, which [`text`](Self::text) cannot give it.
    pub fn is_signed(&self) -> bool {
        self.is_signed
    }

    /// The SHA-256 digest in hexadecimal of the file called `name`, if CPAN.pm would accept its
    /// entry. That needs a `cpan_path` too, so that one author cannot vouch for another's files.
    pub fn digest_of(&self, name: &[u8]) -> Option<&[u8]> {
        let fields = self.files.get(name)?;
        let is_here = self.folder.as_bytes().starts_with(fields.get(&b"cpan_path"[..])?);
        fields.get(&b"sha256"[..]).filter(|_| is_here).map(Vec::as_slice)
    }

    /// Records a file's digest and size. An entry that has that digest already stays as it is,
    /// with any other fields that it has.
    pub fn record(&mut self, name: &[u8], digest: &str, size: u64) {
        if self.digest_of(name) != Some(digest.as_bytes()) {
            let fields =
                [("cpan_path", &*self.folder), ("sha256", digest), ("size", &size.to_string())];
            self.files
                .insert(name.into(), fields.map(|(key, value)| (key.into(), value.into())).into());
        }
    }

    /// Drops the entry of each file whose name fails `exists`.
    pub fn retain(&mut self, exists: impl Fn(&[u8]) -> bool) {
        self.files.retain(|name, _| exists(name));
    }

    /// The text of the file, without a signature.
    pub fn text(&self) -> Vec<u8> {
        let mut text =
            format!("# Written by plver {}\n$cksum = {{\n", env!("CARGO_PKG_VERSION")).into_bytes();
        for (name, fields) in &self.files {
            text.extend([b"  ", &quoted(name)[..], b" => {\n"].concat());
            for (key, value) in fields {
                text.extend([b"    ", &quoted(key)[..], b" => ", &quoted(value), b",\n"].concat());
            }
            text.extend(b"  },\n");
        }
        text.extend(b"};\n");
        text
    }
}

/// `text` as a Perl string in single quotes, so that no file's name can become code.
fn quoted(text: &[u8]) -> Vec<u8> {
    let mut quoted = vec![b'\''];
    for &byte in text {
        quoted.extend(matches!(byte, b'\'' | b'\\').then_some(b'\\'));
        quoted.push(byte);
    }
    quoted.push(b'\'');
    quoted
}

/// The text that is still to be read.
struct Cursor<'a>(&'a [u8]);

impl Cursor<'_> {
    /// Passes `token` and the white space before it, if that comes next.
    fn expect(&mut self, token: &str) -> Option<()> {
        self.0 = self.0.trim_ascii_start().strip_prefix(token.as_bytes())?;
        Some(())
    }

    /// Reads `{ KEY => VALUE, ... }`.
    fn hash<T>(&mut self, value: impl Fn(&mut Self) -> Option<T>) -> Option<Hash<T>> {
        let mut hash = Hash::new();
        self.expect("{")?;
        while self.expect("}").is_none() {
            let key = self.scalar()?;
            self.expect("=>")?;
            hash.insert(key, value(self)?);
            if self.expect(",").is_none() {
                self.expect("}")?;
                break;
            }
        }
        Some(hash)
    }

    /// Reads a string in single quotes, a number, or a bare key.
    fn scalar(&mut self) -> Option<Vec<u8>> {
        if self.expect("'").is_none() {
            let text = self.0.trim_ascii_start();
            let is_word = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
            let word;
            (word, self.0) = text.split_at(text.iter().take_while(is_word).count());
            return (!word.is_empty()).then(|| word.into());
        }
        let mut string = Vec::new();
        loop {
            match self.0 {
                [b'\'', rest @ ..] => {
                    self.0 = rest;
                    return Some(string);
                }
                [b'\\', byte @ (b'\'' | b'\\'), rest @ ..] | [byte, rest @ ..] => {
                    string.push(*byte);
                    self.0 = rest;
                }
                [] => return None,
            }
        }
    }
}
