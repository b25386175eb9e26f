//! Finds a student's files, however deep they were put.

use std::path::{Path, PathBuf};

use foldhash::HashMap;
use pl1_core::{Text, text};

use crate::files::{self, Start};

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

impl Found {
    pub(super) fn name(&self) -> &str {
        self.relative.rsplit('/').next().unwrap_or_default()
    }

    pub(super) fn read(&self, most_bytes: usize) -> Start {
        files::read_start(&self.path, &self.relative, most_bytes)
    }

    fn depth(&self) -> usize {
        self.relative.matches('/').count()
    }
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
                            .add(Found { path: entry.path(), relative: format!("{prefix}{name}") });
                    }
                    _ => {}
                }
            }
        }
        index
    }

    /// Just these files under `root`.
    pub(super) fn of(root: &Path, paths: impl Iterator<Item = PathBuf>) -> Index {
        let mut paths: Vec<PathBuf> = paths.collect();
        paths.sort_by_key(|path| path.components().count());
        let mut index = Index { files: Vec::new(), by_name: HashMap::default() };
        for path in paths {
            let parts: Vec<_> = path.iter().map(|part| part.to_string_lossy()).collect();
            index.add(Found { relative: parts.join("/"), path: root.join(&path) });
        }
        index
    }

    fn add(&mut self, found: Found) {
        self.by_name.entry(found.name().to_lowercase()).or_default().push(self.files.len());
        self.files.push(found);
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

    /// Reads the first of them, and says so if another is no deeper.
    pub(super) fn read(&self, name: &str, most_bytes: usize) -> Option<Start> {
        let mut matching = self.matching(name);
        let first = matching.next()?;
        let mut start = first.read(most_bytes);
        if let Some(second) = matching.next().filter(|it| it.depth() == first.depth()) {
            let (first, second) = (Text::code(&first.relative), Text::code(&second.relative));
            start.remarks.push(text!(
                "{first} was taken, though there is also {second}",
                "se ha tomado {first}, aunque también está {second}"
            ));
        }
        Some(start)
    }
}
