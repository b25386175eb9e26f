//! Finds by its indentation the block that was left open, or never opened.
//!
//! When an inner `}` is missing, its `{` takes the `}` of the block around it, that block takes the
//! next one, and so on: the parser only notices at the outermost. But each of those stolen closers
//! is indented less than its opener. The suspect is the opener without which most pairs line up.

use enumset::{EnumSet, EnumSetType};

use crate::{Source, Token};

const MOST_SUSPECTS: usize = 6;
const TAB: u32 = 4;

/// What may be wrong, by positions in the list of tokens.
#[derive(Clone, Copy)]
pub(super) enum Suspect {
    Unclosed { opener: usize, closer_at: usize },
    Unopened { closer: usize, opener_at: usize },
    Extra { closer: usize },
}

/// Where a token stands.
#[derive(Clone, Copy)]
struct Place {
    line: u32,
    /// That of its line.
    indentation: u32,
    starts_line: bool,
}

/// The likeliest reasons why the openers and closers of `pair` are not as many, if that may have
/// caused the error at position `error`. `boundaries` are the tokens that end no block's heading.
pub(super) fn suspects<K: EnumSetType>(
    source: &Source,
    tokens: &[Token<K>],
    (opener, closer): (K, K),
    boundaries: EnumSet<K>,
    error: usize,
) -> Vec<Suspect> {
    let count = |kind| tokens.iter().filter(|token| token.kind == kind).count();
    let is_unclosed = match count(opener).cmp(&count(closer)) {
        std::cmp::Ordering::Equal => return Vec::new(),
        order => order.is_gt(),
    };
    // A block that was never opened is one that is left open, when the program is read backwards.
    let mut order: Vec<usize> = (0..tokens.len()).collect();
    if !is_unclosed {
        order.reverse();
    }
    let (first, second) = if is_unclosed { (opener, closer) } else { (closer, opener) };
    let layout = Layout { tokens, places: places(source, tokens), order, first, second };
    let mut found = Vec::new();
    for block in layout.blocks() {
        let (position, gap) = (layout.order[block.start], block.gap);
        let suspect = if is_unclosed {
            Suspect::Unclosed { opener: position, closer_at: gap }
        } else {
            let opener_at = layout.end_of_line(tokens.len().saturating_sub(gap + 1)).min(position);
            match opener_at.checked_sub(1).map(|last| tokens[last].kind) {
                Some(last) if !boundaries.contains(last) || block.is_indented => {
                    Suspect::Unopened { closer: position, opener_at }
                }
                _ => Suspect::Extra { closer: position },
            }
        };
        let (Suspect::Unclosed { closer_at: edited, .. }
        | Suspect::Unopened { opener_at: edited, .. }
        | Suspect::Extra { closer: edited }) = suspect;
        if edited <= error {
            found.push((block.disorder, !block.is_telling, suspect));
        }
    }
    found.sort_by_key(|&(disorder, is_mute, _)| (disorder, is_mute));
    let is_likely = |&&(disorder, ..): &&(i32, bool, Suspect)| disorder <= 0;
    found.iter().filter(is_likely).take(MOST_SUSPECTS).map(|&(.., suspect)| suspect).collect()
}

fn places<K>(source: &Source, tokens: &[Token<K>]) -> Vec<Place> {
    let mut places: Vec<Place> = Vec::with_capacity(tokens.len());
    for token in tokens {
        let line = source.position(token.span).line;
        places.push(match places.last() {
            Some(&last) if last.line == line => Place { starts_line: false, ..last },
            _ => Place {
                line,
                indentation: indentation(source.slice(source.line(line))),
                starts_line: true,
            },
        });
    }
    places
}

fn indentation(line: &str) -> u32 {
    let widen = |width, blank| if blank == '\t' { width + TAB - width % TAB } else { width + 1 };
    line.chars().take_while(|c| c.is_whitespace()).fold(0, widen)
}

/// The tokens in the `order` in which they are read, where a block goes from `first` to `second`.
struct Layout<'t, K> {
    tokens: &'t [Token<K>],
    places: Vec<Place>,
    order: Vec<usize>,
    first: K,
    second: K,
}

/// A block as the parser pairs it. Its fields count along [`Layout::order`].
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    end: Option<usize>,
    parent: Option<usize>,
    /// Where it ends by its indentation.
    gap: usize,
    /// Whether its first line is deeper than its start.
    is_indented: bool,
    /// Whether the indentation gives it another end than the parser does.
    is_telling: bool,
    /// How much worse the pairs line up if this block is the one with no end. Below 0 is better.
    disorder: i32,
}

impl<K: EnumSetType> Layout<'_, K> {
    fn place(&self, index: usize) -> Place {
        self.places[self.order[index]]
    }

    /// The blocks that could be the one with no end: one that the parser left so, or any inside it.
    fn blocks(&self) -> Vec<Block> {
        let mut blocks = self.pair_up();
        let mut is_candidate = vec![false; blocks.len()];
        for index in 0..blocks.len() {
            let Block { start, end, parent, .. } = blocks[index];
            is_candidate[index] = end.is_none() || parent.is_some_and(|it| is_candidate[it]);
            if let (Some(end), Some(parent)) = (end, parent) {
                // If this block has no end, the one that it took is its parent's.
                let given_back =
                    self.mismatch(blocks[parent].start, end) - self.mismatch(start, end);
                blocks[index].disorder = blocks[parent].disorder + given_back;
            }
        }
        blocks.into_iter().zip(is_candidate).filter_map(|(block, is)| is.then_some(block)).collect()
    }

    fn pair_up(&self) -> Vec<Block> {
        let (mut blocks, mut open): (Vec<Block>, Vec<usize>) = Default::default();
        let unknown = self.order.len();
        for (index, &position) in self.order.iter().enumerate() {
            let kind = self.tokens[position].kind;
            if let Some(block) = open.last().map(|&it| &mut blocks[it]) {
                let (start, here) = (self.place(block.start), self.place(index));
                let is_new_line = here.line != self.place(index - 1).line;
                if block.gap == unknown && is_new_line {
                    let is_outside = here.indentation <= start.indentation;
                    let is_first_line = self.place(index - 1).line == start.line;
                    let is_flat = is_first_line
                        && index == block.start + 1
                        && here.indentation == start.indentation;
                    block.is_indented |= is_first_line && !is_outside;
                    if is_outside && (!is_flat || kind == self.second) {
                        block.gap = index;
                        block.is_telling =
                            kind != self.second || here.indentation < start.indentation;
                    }
                }
                if kind == self.second {
                    block.end = Some(index);
                    block.gap = block.gap.min(index);
                    open.pop();
                }
            }
            if kind == self.first {
                let parent = open.last().copied();
                open.push(blocks.len());
                blocks.push(Block {
                    start: index,
                    end: None,
                    parent,
                    gap: unknown,
                    is_indented: false,
                    is_telling: false,
                    disorder: 0,
                });
            }
        }
        blocks
    }

    /// How unlike the two ends of one block two tokens look.
    fn mismatch(&self, one: usize, other: usize) -> i32 {
        let [one, other] = [one, other].map(|index| self.order[index]);
        let (opener, closer) = (self.places[one.min(other)], self.places[one.max(other)]);
        match closer.indentation.abs_diff(opener.indentation) {
            _ if opener.line == closer.line => -1,
            0 if closer.starts_line => 0,
            // A closer at the end of a statement, or a space astray.
            _ if !closer.starts_line && closer.indentation >= opener.indentation => 1,
            1 => 1,
            _ => 2,
        }
    }

    /// The position after the last token on the line of the one at `position`.
    fn end_of_line(&self, position: usize) -> usize {
        let rest = self.places.iter().skip(position + 1);
        position + 1 + rest.take_while(|place| !place.starts_line).count()
    }
}
