//! Trees and automata as pictures, in SVG or in Graphviz's DOT.
//!
//! An automaton is drawn as the textbooks do: the first way to each state is an arrow, and any
//! other ends at a small copy of the state's number. So every picture is laid out as a tree, and
//! no two lines cross.

mod automata;
mod dot;
mod layout;
mod svg;
mod trees;

use std::ops::RangeInclusive;

use pl1_core::{Analysis, Artefact, Text, text};

pub use self::automata::State;
pub(crate) use self::svg::STYLE;
use crate::printable;

/// The artefacts that have a picture.
pub const DRAWN: [Artefact; 3] = [Artefact::Tree, Artefact::Ast, Artefact::Scan];

/// How many lines of text a picture may have in all its shapes.
const MOST_LINES: usize = 2000;
/// A longer line of a label is folded.
const WIDEST_LINE: usize = 60;

/// Shapes, each hanging from an earlier one or else a root.
#[derive(Clone, Debug)]
pub struct Picture {
    growth: Growth,
    figures: Vec<Figure>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Growth {
    Down,
    Right,
}

#[derive(Clone, Debug, Default)]
struct Figure {
    look: Look,
    title: Vec<String>,
    details: Vec<String>,
    parent: Option<usize>,
    /// The label of the line from its parent.
    edge: String,
    /// The label of its transitions to itself.
    own_loop: String,
    /// The tree node or the state that it shows.
    number: usize,
    marks: Marks,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Look {
    #[default]
    Branch,
    Leaf,
    /// The λ under an empty production.
    Nothing,
    State,
    FinalState,
    Faulty,
    /// Stands for a state that is drawn elsewhere.
    Pointer,
}

/// What the input went through.
#[derive(Clone, Copy, Debug, Default)]
struct Marks {
    shape: bool,
    edge: bool,
    own_loop: bool,
}

impl Picture {
    /// The picture of one of [`DRAWN`], as far as it exists. A tree keeps to those `lines` of the source.
    pub fn of(
        artefact: Artefact,
        analysis: &Analysis,
        lines: Option<&RangeInclusive<u32>>,
    ) -> Option<Picture> {
        let tree = |tree: &_| Picture::of_tree(tree, analysis.source, lines);
        match artefact {
            Artefact::Tree => Some(tree(&analysis.replay()?.into_tree())),
            Artefact::Ast => analysis.ast.as_ref().map(tree),
            Artefact::Scan => analysis.scan.as_ref().map(|scan| Picture::of_scan(scan, analysis)),
            _ => None,
        }
    }

    /// Whether there is nothing to draw.
    pub fn is_empty(&self) -> bool {
        self.figures.is_empty()
    }

    /// Says why it is too large to read, if it is.
    pub fn check_size(&self) -> Result<(), Text> {
        let size = |it: &Figure| {
            it.title.len().max(it.details.len()) + (it.edge.len() + it.own_loop.len()) / WIDEST_LINE
        };
        match self.figures.iter().map(size).sum() {
            0..=MOST_LINES => Ok(()),
            lines => Err(text!(
                "this picture would have {lines} labels, and more than {MOST_LINES} cannot be read",
                "este dibujo tendría {lines} etiquetas, y más de {MOST_LINES} no se pueden leer"
            )),
        }
    }
}

/// The lines of a label: nothing is cut off.
fn folded(text: &str) -> Vec<String> {
    let characters: Vec<char> = printable(text).chars().collect();
    characters.chunks(WIDEST_LINE).map(String::from_iter).collect()
}
