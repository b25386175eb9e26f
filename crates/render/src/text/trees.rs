//! Trees as indented text, in which lists and chains do not drift to the right.

use std::io::{self, Write};

use pl1_core::{Node, NodeId, Source, Tree};

use crate::printable;

enum Line<'t> {
    /// A node. `tail` holds the ancestors of which it is the last descendant, with their depths.
    Node { id: NodeId, tail: Vec<(&'t str, usize)> },
    /// The operator of a node in a chain.
    Operator(NodeId),
}

/// Writes a parse tree or an AST.
pub fn tree(tree: &Tree, source: &Source, out: &mut dyn Write) -> io::Result<()> {
    let mut pending = vec![(Line::Node { id: Tree::ROOT, tail: Vec::new() }, 0)];
    while let Some((line, mut depth)) = pending.pop() {
        let label = match line {
            Line::Operator(id) => {
                format!("operator {}", tree.text(&tree[id], source).unwrap_or_default())
            }
            Line::Node { id, .. } if tree[id].continues_chain => {
                pending.extend(chain_backwards(tree, id).into_iter().map(|line| (line, depth + 1)));
                "chain".into()
            }
            Line::Node { id, mut tail } => {
                let (node, kind) = (&tree[id], tree.kind(&tree[id]));
                // Right recursion is a list: its next item lines up with the one before.
                if let Some(index) = tail.iter().position(|&(ancestor, _)| ancestor == kind) {
                    depth = tail[index].1;
                    tail.truncate(index);
                }
                tail.extend(node.production.map(|_| (kind, depth)));
                let children = node.children.iter().rev();
                pending
                    .extend(children.map(|&id| {
                        (Line::Node { id, tail: std::mem::take(&mut tail) }, depth + 1)
                    }));
                label(tree, node, source)
            }
        };
        writeln!(out, "{}{}", "  ".repeat(depth), printable(&label))?;
    }
    Ok(())
}

/// The operands and operators of the chain that ends at `id`, last first.
fn chain_backwards(tree: &Tree, mut id: NodeId) -> Vec<Line<'_>> {
    let operand = |id| Line::Node { id, tail: Vec::new() };
    let mut lines = Vec::new();
    while let [left, right] = tree[id].children[..] {
        lines.extend([operand(right), Line::Operator(id)]);
        if !tree[id].continues_chain {
            lines.push(operand(left));
            break;
        }
        id = left;
    }
    lines
}

fn label(tree: &Tree, node: &Node, source: &Source) -> String {
    match (tree.kind(node), tree.text(node, source).unwrap_or_default(), node.production) {
        (kind, _, Some(number)) => format!("{kind} ({number})"),
        (kind, text, None) if text.is_empty() || text == kind => kind.into(),
        (kind, text, None) => format!("{kind} {text}"),
    }
}
