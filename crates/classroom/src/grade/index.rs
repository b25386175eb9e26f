//! Finds a student's files, however deep they were put.

use std::path::{Path, PathBuf};

use foldhash::HashMap;

use crate::{HandedIn, files};

/// How many files and folders of one student are looked at.
pub(super) const MOST_FILES: usize = 20_000;

/// The files under some folders, shallowest first. Links are not followed: one could lead anywhere.
pub(super) struct Index {
    pub(super) files: Vec<Found>,
    by_name: HashMap<String, Vec<usize>>,
}

pub(super) struct Found {
    pub(super) path: PathBuf,
    /// From the student's folder, with `/` between its parts.
    pub(super) relative: String,
}

/// What archivers and file managers leave behind.
pub(super) fn is_litter(name: &str) -> bool {
    name == "__MACOSX" || name == ".DS_Store" || name == ".git" || name.starts_with("._")
}

impl Index {
    pub(super) fn new<'p>(roots: impl IntoIterator<Item = &'p Path>) -> Index {
        let mut index = Index { files: Vec::new(), by_name: HashMap::default() };
        let mut folders: std::collections::VecDeque<_> =
            roots.into_iter().map(|root| (root.to_owned(), String::new())).collect();
        let mut budget = MOST_FILES;
        while let Some((folder, prefix)) = folders.pop_front() {
            let entries = folder.read_dir().into_iter().flatten().flatten().take(budget);
            let mut entries: Vec<_> = entries
                .map(|entry| (entry.file_name().to_string_lossy().into_owned(), entry))
                .collect();
            entries.sort_by(|(a, _), (b, _)| a.cmp(b));
            budget -= entries.len();
            for (name, entry) in entries.into_iter().filter(|(name, _)| !is_litter(name)) {
                match entry.file_type() {
                    Ok(kind) if kind.is_dir() => {
                        folders.push_back((entry.path(), format!("{prefix}{name}/")))
                    }
                    Ok(kind) if kind.is_file() => {
                        index
                            .by_name
                            .entry(name.to_lowercase())
                            .or_default()
                            .push(index.files.len());
                        index.files.push(Found {
                            path: entry.path(),
                            relative: format!("{prefix}{name}"),
                        });
                    }
                    _ => {}
                }
            }
        }
        index
    }

    /// Every file whose path ends with `name`, in any letter case.
    pub(super) fn matching(&self, name: &str) -> impl Iterator<Item = &Found> {
        let tail = format!("/{}", name.to_lowercase());
        let candidates =
            self.by_name.get(tail.rsplit('/').next().unwrap_or_default()).into_iter().flatten();
        candidates
            .map(|&index| &self.files[index])
            .filter(move |found| format!("/{}", found.relative.to_lowercase()).ends_with(&tail))
    }

    /// Reads the first of them.
    pub(super) fn read(&self, name: &str) -> Option<HandedIn> {
        self.matching(name).next().map(|found| files::read(&found.path, &found.relative))
    }
}
