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

impl Picture {
    /// A parse tree without what derives only λ, and with each chain of only children as one figure.
    /// With it comes, for each node, the node whose figure stands for it.
    pub(crate) fn of_folded_tree(tree: &Tree, source: &Source) -> (Picture, Vec<usize>) {
        let nodes = tree.nodes();
        // A child comes after its parent.
        let mut is_empty = vec![false; nodes.len()];
        for (index, node) in nodes.iter().enumerate().rev() {
            is_empty[index] =
                node.production.is_some() && node.children.iter().all(|it| is_empty[it.index()]);
        }
        let children =
            |id: NodeId| tree[id].children.iter().copied().filter(|it| !is_empty[it.index()]);
        let mut owners: Vec<usize> = vec![0; nodes.len()];
        let mut figures = Vec::new();
        let mut pending = vec![(Tree::ROOT, None)];
        while let Some((first, parent)) = pending.pop() {
            let mut last = first;
            while let [only] = children(last).take(2).collect::<Vec<_>>()[..]
                && tree[only].production.is_some()
            {
                last = only;
            }
            let mut shown =
                Figure { parent, number: first.index(), ..figure(tree, &tree[first], source) };
            if last != first {
                shown.details = folded(&format!("⋮ {}", tree.kind(&tree[last])));
            }
            owners[first.index()] = first.index();
            pending.extend(children(last).rev().map(|child| (child, Some(figures.len()))));
            figures.push(shown);
        }
        for (index, node) in nodes.iter().enumerate() {
            for child in node.children.iter().map(|it| it.index()) {
                owners[child] = if owners[child] == child { child } else { owners[index] };
            }
        }
        (Picture { growth: Growth::Down, figures }, owners)
    }
}
