//! Shows where two trees of one sentence differ, each on one line, as in `E[E[x + x] + E[x]]`.

use foldhash::{HashMap, HashSet};
use pl1_core::{NodeId, Tree};

/// The smallest part of each tree that holds the difference. What both have is not opened.
pub(super) fn contrast(trees: &[Tree; 2]) -> [String; 2] {
    let mut known = HashMap::default();
    let shapes = trees.each_ref().map(|tree| shapes(tree, &mut known));
    let mut roots = [Tree::ROOT; 2];
    while trees[0][roots[0]].production == trees[1][roots[1]].production {
        let children = trees[0][roots[0]].children.iter().zip(&trees[1][roots[1]].children);
        match children
            .filter(|(a, b)| shapes[0][a.index()] != shapes[1][b.index()])
            .collect::<Vec<_>>()[..]
        {
            [(&a, &b)] => roots = [a, b],
            _ => break,
        }
    }
    [0, 1].map(|side| {
        let in_other: HashSet<usize> = shapes[1 - side].iter().copied().collect();
        bracketed(&trees[side], roots[side], |id| {
            id == roots[side] || !in_other.contains(&shapes[side][id.index()])
        })
    })
}

/// A number for each node, the same for subtrees that are alike.
fn shapes<'t>(tree: &'t Tree, known: &mut HashMap<(&'t str, Vec<usize>), usize>) -> Vec<usize> {
    let mut shapes = vec![0; tree.nodes().len()];
    for (index, node) in tree.nodes().iter().enumerate().rev() {
        let children = node.children.iter().map(|child| shapes[child.index()]).collect();
        let next = known.len();
        shapes[index] = *known.entry((tree.kind(node), children)).or_insert(next);
    }
    shapes
}

/// A node that is not `is_opened` shows only its terminals.
fn bracketed(tree: &Tree, root: NodeId, is_opened: impl Fn(NodeId) -> bool) -> String {
    let (mut line, mut has_just_opened) = (String::new(), true);
    let mut pending = vec![Some((root, true))];
    while let Some(next) = pending.pop() {
        let Some((id, is_shown)) = next else {
            line += if std::mem::take(&mut has_just_opened) { "λ]" } else { "]" };
            continue;
        };
        let (node, is_terminal) = (&tree[id], tree[id].production.is_none());
        if is_terminal || is_shown {
            line.extend([
                if has_just_opened { "" } else { " " },
                tree.kind(node),
                if is_terminal { "" } else { "[" },
            ]);
            has_just_opened = !is_terminal;
            pending.extend((!is_terminal).then_some(None));
        }
        pending.extend(
            node.children.iter().rev().map(|&child| Some((child, is_shown && is_opened(id)))),
        );
    }
    line
}
