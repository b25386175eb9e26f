//! A picture in Graphviz's language, which can draw every transition in full.

use std::collections::HashMap;
use std::fmt::Write;

use super::{Figure, Growth, Look, Picture};

const VISITED: &str = ", color=\"#b45309\", penwidth=2";

impl Picture {
    /// A whole DOT file.
    pub fn dot(&self) -> String {
        let direction = if self.growth == Growth::Down {
            "ordering=out;\n  edge [arrowhead=none]"
        } else {
            "rankdir=LR"
        };
        let mut out = format!(
            "digraph {{\n  {direction};\n  node [shape=box, style=rounded, fontname=monospace];\n  edge [fontname=monospace];\n"
        );
        let figures = self.figures.iter().enumerate();
        let states = figures.clone().filter(|(_, it)| it.look != Look::Pointer);
        let states: HashMap<usize, usize> = states.map(|(index, it)| (it.number, index)).collect();
        for (index, figure) in figures {
            let original = states.get(&figure.number).filter(|_| figure.look == Look::Pointer);
            if original.is_none() {
                _ = writeln!(
                    out,
                    "  n{index} [label=\"{}\"{}{}];",
                    self.label(figure),
                    look(figure.look),
                    visited(figure.marks.shape)
                );
            }
            if let Some(parent) = figure.parent {
                edge(
                    &mut out,
                    parent,
                    *original.unwrap_or(&index),
                    &figure.edge,
                    figure.marks.edge,
                );
            }
            if !figure.own_loop.is_empty() {
                edge(&mut out, index, index, &figure.own_loop, figure.marks.own_loop);
            }
        }
        out + "}\n"
    }

    fn label(&self, figure: &Figure) -> String {
        let title = figure.title.iter().map(|line| escape(line)).collect::<Vec<_>>().join("\\n");
        let details = figure.details.iter().map(|line| escape(line));
        match self.growth {
            Growth::Right if !figure.details.is_empty() => {
                details.fold(title + "\\n", |label, line| label + &line + "\\l")
            }
            _ => details.fold(title, |label, line| label + "\\n" + &line),
        }
    }
}

fn look(look: Look) -> &'static str {
    match look {
        Look::Branch | Look::State => "",
        Look::Leaf => ", style=\"rounded,filled\", fillcolor=\"#e6f4ea\"",
        Look::Nothing => ", shape=plaintext",
        Look::FinalState => ", peripheries=2",
        Look::Faulty => ", style=\"rounded,filled\", fillcolor=\"#fde8e8\"",
        Look::Pointer => ", style=\"rounded,dashed\"",
    }
}

fn visited(is_visited: bool) -> &'static str {
    if is_visited { VISITED } else { "" }
}

fn edge(out: &mut String, from: usize, to: usize, label: &str, is_visited: bool) {
    _ = match label {
        "" => writeln!(out, "  n{from} -> n{to};"),
        _ => writeln!(
            out,
            "  n{from} -> n{to} [label=\"{}\"{}];",
            escape(label),
            visited(is_visited)
        ),
    };
}

/// Graphviz reads entities even in a quoted string.
fn escape(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
