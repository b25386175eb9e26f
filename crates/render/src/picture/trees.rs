//! The figures of a parse tree or an AST.

use std::ops::RangeInclusive;

use pl1_core::{Node, NodeId, Source, Tree};

use super::{Figure, Growth, Look, Picture, folded};

impl Picture {
    /// A tree, or the part of it that lies on those `lines` of its `source`.
    pub fn of_tree(tree: &Tree, source: &Source, lines: Option<&RangeInclusive<u32>>) -> Picture {
        let is_shown = |id: &NodeId| {
            let span = tree[*id].span;
            lines.is_none_or(|lines| {
                source.position(span).line <= *lines.end()
                    && source.position(span.after()).line >= *lines.start()
            })
        };
        let children = |id: NodeId| tree[id].children.iter().copied().filter(is_shown);
        let mut root = Tree::ROOT;
        // What only leads to the chosen lines is left out.
        while let (Some(lines), [only]) = (lines, &children(root).take(2).collect::<Vec<_>>()[..]) {
            let span = tree[root].span;
            if lines.contains(&source.position(span).line)
                && lines.contains(&source.position(span.after()).line)
            {
                break;
            }
            root = *only;
        }
        let (mut figures, mut pending) =
            (Vec::new(), Vec::from_iter(Some((root, None)).filter(|(root, _)| is_shown(root))));
        while let Some((id, parent)) = pending.pop() {
            let (node, own) = (&tree[id], Some(figures.len()));
            figures.push(Figure { parent, number: id.index(), ..figure(tree, node, source) });
            if node.children.is_empty() && node.production.is_some() && !tree.is_cut_short(id) {
                figures.push(Figure {
                    look: Look::Nothing,
                    title: vec!["λ".into()],
                    parent: own,
                    number: id.index(),
                    ..Figure::default()
                });
            }
            pending.extend(children(id).rev().map(|child| (child, own)));
        }
        Picture { growth: Growth::Down, figures }
    }

    /// This picture with `other` beside it.
    pub fn beside(mut self, other: Picture) -> Picture {
        let offset = self.figures.len();
        self.figures.extend(
            other
                .figures
                .into_iter()
                .map(|it| Figure { parent: it.parent.map(|parent| parent + offset), ..it }),
        );
        self
    }
}

fn figure(tree: &Tree, node: &Node, source: &Source) -> Figure {
    let (kind, text) = (tree.kind(node), tree.text(node, source).unwrap_or_default());
    let details = match node.production {
        Some(number) => vec![number.to_string()],
        None if text == kind => Vec::new(),
        None => folded(text),
    };
    let is_leaf =
        node.production.is_none() && node.children.is_empty() && tree.text(node, source).is_some();
    Figure {
        look: if is_leaf { Look::Leaf } else { Look::Branch },
        title: folded(kind),
        details,
        ..Figure::default()
    }
}
