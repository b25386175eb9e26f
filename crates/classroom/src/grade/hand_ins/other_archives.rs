//! The archives that pl1 does not open.

const EXTENSIONS: &[&str] = &[
    ".rar", ".7z", ".zipx", ".tar", ".tar.gz", ".tar.bz2", ".tar.xz", ".tar.zst", ".tgz", ".tbz2",
    ".txz", ".gz", ".bz2", ".xz", ".zst",
];

/// The name of such an archive without its extension.
pub(super) fn stem(name: &str) -> Option<&str> {
    EXTENSIONS.iter().find_map(|extension| {
        let (stem, end) = name.split_at_checked(name.len().checked_sub(extension.len())?)?;
        end.eq_ignore_ascii_case(extension).then_some(stem)
    })
}
