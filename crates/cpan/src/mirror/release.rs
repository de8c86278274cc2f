//! What one archive offers to a mirror's index.

use super::claim::{Claim, Home};
use super::layout;
use super::note::{Cause, Note};
use crate::archive_name::Name;
use crate::index::Row;
use crate::pause::{Package, Reason, Refusal, Upload};
use plver_core::internals::text;
use plver_core::source::Declared;
use std::sync::Arc;

/// The packages that one archive claims, and the notes on it.
#[derive(Clone, Debug)]
pub struct Release {
    pub(super) path: Arc<str>,
    pub(super) is_trial: bool,
    pub(super) claims: Vec<Claim>,
    pub(super) notes: Vec<Note>,
}

impl Release {
    /// The release at `path`, if that name alone keeps it out of the index, so that there is no
    /// need to read the archive.
    pub fn unread(path: &str) -> Option<Self> {
        Name::of(path).is_trial.then(|| Self::left_out(path, Cause::TrialByName))
    }

    /// The release in the archive at `path`, which is below `authors/id/` and is
    /// [listable](layout::is_listable). `broken_links` are the files that could not be read.
    pub fn new(path: &str, upload: &Upload, broken_links: &[String]) -> Self {
        let refusals = upload.refusals();
        if refusals.contains(&Refusal::Trial) {
            let by_meta =
                || Self::left_out(path, Cause::TrialByMeta(upload.cause_of(Refusal::Trial)));
            return Self::unread(path).unwrap_or_else(by_meta);
        } else if refusals.contains(&Refusal::NoModules) {
            return Self::left_out(path, Cause::NoModules);
        }

        let mut release =
            Self { path: path.into(), is_trial: false, claims: Vec::new(), notes: Vec::new() };
        broken_links.iter().for_each(|link| release.note(link, Cause::BrokenLink));
        upload.unread_meta().into_iter().for_each(|file| release.note(file, Cause::UnreadMeta));
        for (package, other_spellings) in upload.packages_and_other_spellings() {
            for name in other_spellings {
                release.note(&name, Cause::OtherCase(format!("{} in {path}", package.name)));
            }
            release.claim(package);
        }
        if release.claims.is_empty() {
            release.notes.push(Note::on_archive(path, Cause::NoPackages));
            return release;
        }

        // The way that it is packed is no reason to keep a release from its own authors' mirror.
        for refusal in refusals {
            release.notes.push(match upload.hidden_culprit(refusal) {
                Some(file) => Note::on_part(file, path, Cause::Packing(refusal)),
                None => Note::on_archive(path, Cause::Packing(refusal)),
            });
        }
        if layout::author_of(path).is_none() {
            release.notes.push(Note::on_archive(path, Cause::Misplaced));
        }
        release
    }

    fn left_out(path: &str, cause: Cause) -> Self {
        let is_trial = matches!(cause, Cause::TrialByName | Cause::TrialByMeta(_));
        let notes = vec![Note::on_archive(path, cause)];
        Self { path: path.into(), is_trial, claims: Vec::new(), notes }
    }

    /// Adds a claim to `package`, or a note of why there is none.
    fn claim(&mut self, package: Package) {
        let name = || text::excerpt(package.name.as_bytes());
        let version = match (&package.refusal, &package.declared) {
            (Some(Reason::NoIndex | Reason::NotProvided), _) => return,
            (None, Declared::Computed) => {
                self.note(&name(), Cause::Computed);
                package.version
            }
            // Where PAUSE would lose the version or change its value, the author's own is written.
            (Some(Reason::VString), declared) => declared.to_string(),
            (None, declared) if package.is_changed() => declared.to_string(),
            (None, _) => package.version,
            (Some(reason), _) => return self.note(&name(), Cause::Refused(reason.clone())),
        };
        let row = Row {
            package: package.name.into(),
            version: version.into(),
            archive: self.path.clone(),
        };
        self.claims
            .push(Claim { row, home: if package.is_at_home { Home::Here } else { Home::Never } });
    }

    fn note(&mut self, part: &str, cause: Cause) {
        self.notes.push(Note::on_part(part, &self.path, cause));
    }
}
