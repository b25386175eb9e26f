//! Makes the text of a program from phrases in their places, and declares the names that they use.

use fastrand::Rng;

use crate::book::Book;
use crate::template::{Part, parts, push_indented};

/// A phrase or a place whose rules have been expanded, with what stands in it.
#[derive(Clone)]
pub(crate) struct Node {
    pub(crate) text: String,
    pub(crate) inside: Vec<Node>,
}

impl Node {
    pub(crate) fn leaf(text: &str) -> Node {
        Node { text: text.into(), inside: Vec::new() }
    }
}

/// Where names are declared.
#[derive(Clone, Copy)]
pub(crate) enum Scoping {
    Global,
    /// Each in the outermost or in the innermost slot.
    Mixed,
}

/// Holds a slot's place in the text until the slot closes.
const HOLE: &str = "\u{e000}";

struct Slot {
    name: String,
    lines: Vec<String>,
    declared: Vec<String>,
}

struct Assembler<'a> {
    book: &'a Book,
    scoping: Scoping,
    rng: &'a mut Rng,
    /// Those that are open, outermost first.
    slots: Vec<Slot>,
    /// The names whose declarations are being written, which may reach past their own slot.
    under_way: Vec<String>,
    last_number: u32,
}

/// The text of `program`, unless something in it has nowhere to go.
pub(crate) fn assemble(
    book: &Book,
    program: &Node,
    scoping: Scoping,
    rng: &mut Rng,
) -> Option<String> {
    // Anywhere else `$alone` is an unknown call, so such a phrase has no company.
    let alone = match &program.inside[..] {
        [only] => only.text.strip_prefix("$alone").map(Node::leaf),
        _ => None,
    };
    let mut assembler =
        Assembler { book, scoping, rng, slots: Vec::new(), under_way: Vec::new(), last_number: 0 };
    let text = assembler.node(alone.as_ref().unwrap_or(program))?;
    let lines = text.lines().filter(|line| !line.trim().is_empty());
    let text: String = lines.flat_map(|line| [line.trim_end(), "\n"]).collect();
    Some(text.replace('·', "").replace('‹', "(").replace('›', ")"))
}

impl Assembler<'_> {
    fn node(&mut self, node: &Node) -> Option<String> {
        self.last_number += u32::from(node.text.contains("$0"));
        self.text(&node.text.replace("$0", &self.last_number.to_string()), &node.inside)
    }

    fn text(&mut self, template: &str, inside: &[Node]) -> Option<String> {
        let outer = self.slots.len();
        let mut out = String::new();
        for part in parts(template, '$') {
            match part {
                Part::Text(text) => {
                    for word in text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_') {
                        self.declare(word)?;
                    }
                    out += text;
                }
                Part::Call { name: "_", .. } => {
                    let texts: Option<Vec<String>> =
                        inside.iter().map(|node| self.node(node)).collect();
                    push_indented(&mut out, &texts?.join("\n"));
                }
                Part::Call { name: "at", arguments, .. } => {
                    self.slots.push(Slot {
                        name: arguments.concat(),
                        lines: Vec::new(),
                        declared: Vec::new(),
                    });
                    out += HOLE;
                }
                Part::Call { name: "to", whole, .. } => {
                    let (slot, body) =
                        whole.strip_prefix("$to(")?.strip_suffix(')')?.split_once(';')?;
                    let index = self.slots.iter().rposition(|it| it.name == slot)?;
                    self.hoist(index, body.trim(), inside)?;
                }
                Part::Call { .. } => return None,
            }
        }
        let mut pieces = out.split(HOLE);
        let mut filled = pieces.next()?.to_owned();
        for (slot, piece) in self.slots.drain(outer..).zip(pieces) {
            push_indented(&mut filled, &slot.lines.join("\n"));
            filled += piece;
        }
        Some(filled)
    }

    fn hoist(&mut self, index: usize, template: &str, inside: &[Node]) -> Option<()> {
        let inner = self.slots.split_off(index + 1);
        let text = self.text(template, inside)?;
        self.slots[index].lines.push(text);
        self.slots.extend(inner);
        Some(())
    }

    fn declare(&mut self, word: &str) -> Option<()> {
        let declared = self.slots.iter().flat_map(|slot| &slot.declared);
        let is_visible = declared.chain(&self.under_way).any(|it| it == word);
        let Some(need) = self.book.needs.get(word).filter(|_| !is_visible) else { return Some(()) };
        let mut fitting =
            (0..self.slots.len()).filter(|&index| self.slots[index].name == need.slot);
        let index = match self.scoping {
            Scoping::Mixed if self.rng.bool() => fitting.next_back(),
            _ => fitting.next(),
        }?;
        self.slots[index].declared.push(word.into());
        let declaration = self.book.expand(&need.declaration, 1, self.rng)?;
        self.under_way.push(word.into());
        self.hoist(index, &declaration, &[])?;
        self.under_way.pop();
        Some(())
    }
}
