//! A working copy of a hand-in. After a run it tells what has changed, and undoes that.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use tempfile::TempDir;

use crate::grade::index::MOST_FILES;

/// Every copied file gets this date, so that any write shows, however soon it comes.
fn stamp() -> SystemTime {
    SystemTime::UNIX_EPOCH + Duration::from_secs(1_000_000_000)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Node {
    Folder,
    File {
        size: u64,
        is_stamped: bool,
    },
    /// A link or a device, which is never followed or copied.
    Other,
}

/// What is under a folder, by relative path. A folder comes before its contents.
type Tree = BTreeMap<PathBuf, Node>;

const MOST_NODES: usize = 3 * MOST_FILES;

fn tree(root: &Path) -> Tree {
    let mut tree = Tree::new();
    let mut folders = vec![PathBuf::new()];
    while let Some(folder) = folders.pop() {
        for entry in root
            .join(&folder)
            .read_dir()
            .into_iter()
            .flatten()
            .flatten()
            .take(MOST_NODES - tree.len())
        {
            let path = folder.join(entry.file_name());
            let node = match entry.metadata() {
                Ok(it) if it.is_dir() => Node::Folder,
                Ok(it) if it.is_file() => Node::File {
                    size: it.len(),
                    is_stamped: it.modified().is_ok_and(|time| time == stamp()),
                },
                _ => Node::Other,
            };
            if node == Node::Folder {
                folders.push(path.clone());
            }
            tree.insert(path, node);
        }
    }
    tree
}

/// The hand-in as it was built. No compiler runs in it.
pub(super) struct Built {
    pub(super) root: PathBuf,
    /// As a fresh copy has it.
    tree: Tree,
}

impl Built {
    pub(super) fn new(root: &Path) -> Built {
        let copied = |(path, node)| match node {
            Node::Folder => Some((path, node)),
            Node::File { size, .. } => Some((path, Node::File { size, is_stamped: true })),
            Node::Other => None,
        };
        Built { root: root.to_owned(), tree: tree(root).into_iter().filter_map(copied).collect() }
    }
}

pub(super) struct Bench(TempDir);

pub(super) struct Changes {
    /// What is not as it was built.
    altered: Vec<(PathBuf, Node)>,
    lost: Vec<PathBuf>,
    is_complete: bool,
}

impl Changes {
    pub(super) fn written(&self) -> impl Iterator<Item = &Path> {
        self.altered
            .iter()
            .filter(|(_, node)| matches!(node, Node::File { .. }))
            .map(|(path, _)| &**path)
    }
}

impl Bench {
    pub(super) fn new(built: &Built) -> io::Result<Bench> {
        let bench = Bench(tempfile::tempdir()?);
        built.tree.keys().try_for_each(|path| bench.copy(built, path))?;
        Ok(bench)
    }

    pub(super) fn root(&self) -> &Path {
        self.0.path()
    }

    pub(super) fn changes(&self, built: &Built) -> Changes {
        let now = tree(self.root());
        let lost = built.tree.iter().filter(|&(path, node)| now.get(path) != Some(node));
        Changes {
            lost: lost.map(|(path, _)| path.clone()).collect(),
            is_complete: now.len() < MOST_NODES,
            altered: now
                .into_iter()
                .filter(|(path, node)| built.tree.get(path) != Some(node))
                .collect(),
        }
    }

    /// Whether the file at `path` has all that it was built with, and then more.
    pub(super) fn has_extended(&self, built: &Built, path: &Path) -> bool {
        const MOST_BYTES: u64 = 1 << 20;
        let Some(&Node::File { size: size @ 1..=MOST_BYTES, .. }) = built.tree.get(path) else {
            return false;
        };
        let start = |root: &Path| {
            let mut bytes = Vec::new();
            _ = File::open(root.join(path))
                .and_then(|it| it.take(size + 1).read_to_end(&mut bytes));
            bytes
        };
        start(self.root()).split_last().is_some_and(|(_, rest)| rest == start(&built.root))
    }

    /// After an error the bench is of no further use.
    pub(super) fn restore(&self, built: &Built, changes: Changes) -> io::Result<()> {
        if !changes.is_complete {
            return Err(io::ErrorKind::QuotaExceeded.into());
        }
        for (path, node) in changes.altered.iter().rev() {
            let path = self.root().join(path);
            if *node == Node::Folder { fs::remove_dir(path)? } else { fs::remove_file(path)? }
        }
        changes.lost.iter().try_for_each(|path| self.copy(built, path))
    }

    fn copy(&self, built: &Built, path: &Path) -> io::Result<()> {
        let to = self.root().join(path);
        if built.tree.get(path) == Some(&Node::Folder) {
            return fs::create_dir(to);
        }
        let (mut from, mut to) = (File::open(built.root.join(path))?, File::create_new(to)?);
        io::copy(&mut from, &mut to)?;
        to.set_modified(stamp())?;
        to.set_permissions(from.metadata()?.permissions())
    }
}
