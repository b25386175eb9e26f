//! The same tokens, with other white space and comments between them.

use fastrand::Rng;

use crate::Generator;
use crate::atoms::{self, Atom};
use crate::template::{DEEPEST, pick};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Layout {
    /// No space that is not needed.
    Tight,
    Tabs,
    /// A few line breaks in the middle of statements.
    Broken,
    /// A few comments, each touching its tokens.
    Comments,
    /// The text ends at its last token, or in a comment.
    NoFinalNewline,
}

impl Layout {
    pub(crate) fn named(name: &str) -> Option<Layout> {
        Some(match name {
            "tight" => Layout::Tight,
            "tabs" => Layout::Tabs,
            "broken" => Layout::Broken,
            "comments" => Layout::Comments,
            "no-final-newline" => Layout::NoFinalNewline,
            _ => return None,
        })
    }

    /// `text` in this layout. Each change is kept only if the tokens stay the same.
    pub(crate) fn apply(self, generator: &Generator, text: &str, rng: &mut Rng) -> String {
        let oracle = generator.oracle;
        let mut atoms = atoms::split(oracle, text);
        for index in 0..atoms.len() {
            let is_end = index + 1 == atoms.len();
            let gap = &atoms[index].gap;
            let new = match self {
                Layout::Tight if !gap.contains('\n') => Some(String::new()),
                Layout::Tabs => Some(gap.replace("  ", "\t").replace(' ', "\t")),
                Layout::Broken if rng.u32(..10) == 0 => Some(format!("\n{gap}")),
                Layout::Comments if rng.u32(..14) == 0 => {
                    let comment = pick(generator.book.rule("gap"), rng);
                    let line_break = if gap.contains('\n') { &**gap } else { "" };
                    comment
                        .and_then(|it| generator.book.expand(it, DEEPEST, rng))
                        .map(|it| it + line_break)
                }
                Layout::NoFinalNewline if is_end => {
                    let comment =
                        pick(generator.book.rule("gap"), rng).filter(|_| rng.u32(..4) > 0);
                    let comment = comment.and_then(|it| generator.book.expand(it, DEEPEST, rng));
                    Some(
                        comment
                            .map(|it| format!(" {}", it.trim_end().replace('·', "")))
                            .unwrap_or_default(),
                    )
                }
                _ => None,
            };
            let Some(new) = new.filter(|new| new != gap) else { continue };
            let around = index.saturating_sub(2)..atoms.len().min(index + 2);
            let old = std::mem::replace(&mut atoms[index].gap, new);
            if !reads_back(generator, &atoms[around]) {
                atoms[index].gap = old;
            }
        }
        atoms::join(&atoms)
    }
}

fn reads_back(generator: &Generator, atoms: &[Atom]) -> bool {
    let read = atoms::split(generator.oracle, &atoms::join(atoms));
    let is_token = |text: &&str| !text.is_empty();
    atoms::tokens(&read).filter(is_token).eq(atoms::tokens(atoms).filter(is_token))
}
