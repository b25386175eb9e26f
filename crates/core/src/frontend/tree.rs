//! Trees as an artefact: one shape for parse trees and for every language's AST.

use std::ops::Index;

use crate::{FastSet, Link, Origins, Source, Span};

/// One node of a [`Tree`]. The root is number 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NodeId(u32);

impl NodeId {
    /// The node's place in [`Tree::nodes`].
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A node of a [`Tree`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Node {
    /// The text that it covers.
    pub span: Span,
    /// In a parse tree, the production that expands it.
    pub production: Option<u32>,
    /// Whether its first child is the earlier part of the same operator chain, as in `a + b + c`.
    pub continues_chain: bool,
    /// Its children, left to right.
    pub children: Vec<NodeId>,
    kind: u32,
    text: Option<Span>,
}

/// A labelled tree, stored flat. A parent comes before its children.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    nodes: Vec<Node>,
    /// The name of each kind of node is stored once, and a node holds its index here.
    kinds: FastSet<String>,
    cut_short: Option<NodeId>,
    /// In a language with a preprocessor, the text that the nodes quote in place of the source.
    preprocessed: Option<String>,
}

impl Tree {
    /// The root of every tree.
    pub const ROOT: NodeId = NodeId(0);

    /// A tree of one node.
    pub fn new(kind: &str, span: Span) -> Tree {
        let mut tree = Tree {
            nodes: Vec::new(),
            kinds: FastSet::default(),
            cut_short: None,
            preprocessed: None,
        };
        tree.push(kind, span);
        tree
    }

    /// Gives `parent` a new last child.
    pub fn add(&mut self, parent: NodeId, kind: &str, span: Span) -> NodeId {
        let id = self.push(kind, span);
        self.node_mut(parent).children.push(id);
        id
    }

    /// Gives `parent` a new last child that covers only what its own children will.
    pub fn branch(&mut self, parent: NodeId, kind: &str) -> NodeId {
        self.add(parent, kind, self[parent].span.before())
    }

    /// Gives `parent` a new last child that carries the source at `text`.
    pub fn add_text(&mut self, parent: NodeId, kind: &str, text: Span) -> NodeId {
        let id = self.add(parent, kind, text);
        self.node_mut(id).text = Some(text);
        id
    }

    /// Adds a chain of operators that group to the left, as `binary` nodes.
    /// Returns each operand with its parent, for the caller to add them in order.
    ///
    /// `a - b + c` becomes `(a - b) + c`: the last operator is the top node, and each earlier one
    /// is the first child of the next.
    pub fn add_chain<K, E: Copy>(
        &mut self,
        parent: NodeId,
        first: E,
        links: &[Link<K, E>],
    ) -> Vec<(NodeId, E)> {
        let mut operands = Vec::with_capacity(links.len() + 1);
        let mut innermost = parent;
        for link in links.iter().rev() {
            if innermost != parent {
                self.node_mut(innermost).continues_chain = true;
            }
            innermost = self.add_text(innermost, "binary", link.span);
            operands.push((innermost, link.operand));
        }
        operands.push((innermost, first));
        operands.reverse();
        operands
    }

    /// Records the production that expands a node.
    pub(crate) fn set_production(&mut self, id: NodeId, production: u32) {
        self.node_mut(id).production = Some(production);
    }

    /// Widens each node's span to cover its children's. An empty span covers nothing.
    pub(crate) fn finish(mut self) -> Tree {
        // Children come after their parent, so going backwards finishes them first.
        for index in (0..self.nodes.len()).rev() {
            let node = &self.nodes[index];
            let spans = node.children.iter().map(|&child| self[child].span).chain([node.span]);
            let cover =
                |a: Span, b: Span| Span { start: a.start.min(b.start), end: a.end.max(b.end) };
            let covered = spans.filter(|span| span.start < span.end).reduce(cover);
            self.nodes[index].span = covered.unwrap_or(node.span);
        }
        self
    }

    /// Every node, the root first.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// What a node is: a symbol of the grammar, or a construct of the language.
    pub fn kind(&self, node: &Node) -> &str {
        &self.kinds[node.kind as usize]
    }

    /// The name, literal or operator that `node` carries. `source` is the one that was analysed.
    pub fn text<'s>(&'s self, node: &Node, source: &'s Source) -> Option<&'s str> {
        let whole = self.preprocessed.as_deref().unwrap_or(source.text());
        Some(&whole[node.text?.range()])
    }

    /// Whether the parse met an error where this node's next child belongs.
    pub fn is_cut_short(&self, id: NodeId) -> bool {
        self.cut_short == Some(id)
    }

    pub(crate) fn cut_short_at(&mut self, id: Option<NodeId>) {
        self.cut_short = id;
    }

    pub(crate) fn relocate(&mut self, preprocessed: &Source, origins: &dyn Origins) {
        self.preprocessed = Some(preprocessed.text().into());
        for node in &mut self.nodes {
            node.span = origins.standing(node.span);
        }
    }

    fn node_mut(&mut self, id: NodeId) -> &mut Node {
        &mut self.nodes[id.index()]
    }

    fn push(&mut self, kind: &str, span: Span) -> NodeId {
        let kind = match self.kinds.get_index_of(kind) {
            Some(known) => known as u32,
            None => self.kinds.insert_full(kind.to_owned()).0 as u32,
        };
        let children = Vec::new();
        let node =
            Node { span, text: None, production: None, continues_chain: false, children, kind };
        self.nodes.push(node);
        NodeId(self.nodes.len() as u32 - 1)
    }
}

impl Index<NodeId> for Tree {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }
}
