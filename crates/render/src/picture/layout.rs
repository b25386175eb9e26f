//! A tidy layout, after Reingold and Tilford: subtrees stand as close as their outlines let them,
//! and a parent is centred on its children.

const BETWEEN_TREES: f64 = 32.0;

/// How far a subtree reaches on each side at each level, the deepest first.
#[derive(Default)]
struct Outline {
    levels: Vec<(f64, f64)>,
    /// Is added to every level, so that moving a subtree costs nothing.
    shift: f64,
}

impl Outline {
    /// Its levels from the top.
    fn downwards(&self) -> impl Iterator<Item = (f64, f64)> {
        self.levels.iter().rev().map(|&(low, high)| (low + self.shift, high + self.shift))
    }

    /// Puts `next` after this, and tells how far it had to move. It costs as much as the shallower one is deep.
    fn append(&mut self, mut next: Outline) -> f64 {
        let overlaps =
            self.downwards().zip(next.downwards()).map(|((_, high), (low, _))| high - low);
        let distance = overlaps.reduce(f64::max).unwrap_or(0.0);
        next.shift += distance;
        let shared: Vec<(f64, f64)> = self
            .downwards()
            .zip(next.downwards())
            .map(|((low, _), (_, high))| (low, high))
            .collect();
        if next.levels.len() > self.levels.len() {
            *self = next;
        }
        for (level, (low, high)) in self.levels.iter_mut().rev().zip(shared) {
            *level = (low - self.shift, high - self.shift);
        }
        distance
    }
}

/// One node: its parent, which comes before it, and the room that it needs before and after its centre.
pub(super) struct Slot {
    pub(super) parent: Option<usize>,
    pub(super) room: (f64, f64),
}

/// The centre of each node across the tree, and the breadth of the whole.
pub(super) fn spread(slots: &[Slot]) -> (Vec<f64>, f64) {
    // The roots are the children of one more node, at the end.
    let mut children = vec![Vec::new(); slots.len() + 1];
    slots
        .iter()
        .enumerate()
        .for_each(|(index, slot)| children[slot.parent.unwrap_or(slots.len())].push(index));
    let mut outlines: Vec<Outline> = slots.iter().map(|_| Outline::default()).collect();
    let mut centres = vec![0.0; slots.len()];
    let mut join = |children: &[usize], outlines: &mut [Outline]| {
        let mut all = Outline::default();
        children
            .iter()
            .for_each(|&child| centres[child] = all.append(std::mem::take(&mut outlines[child])));
        let middle = children.last().map_or(0.0, |&last| centres[last] / 2.0);
        children.iter().for_each(|&child| centres[child] -= middle);
        all.shift -= middle;
        all
    };
    for (index, slot) in slots.iter().enumerate().rev() {
        let mut outline = join(&children[index], &mut outlines);
        outline.levels.push((-slot.room.0 - outline.shift, slot.room.1 - outline.shift));
        if slot.parent.is_none() {
            // One tree does not reach under another.
            let (low, high) = extent(outline.downwards());
            outline = Outline {
                levels: vec![(low - BETWEEN_TREES / 2.0, high + BETWEEN_TREES / 2.0)],
                shift: 0.0,
            };
        }
        outlines[index] = outline;
    }
    let whole = join(&children[slots.len()], &mut outlines);
    let (low, high) = extent(
        whole
            .downwards()
            .map(|(low, high)| (low + BETWEEN_TREES / 2.0, high - BETWEEN_TREES / 2.0)),
    );
    for (index, slot) in slots.iter().enumerate() {
        centres[index] += slot.parent.map_or(-low, |parent| centres[parent]);
    }
    (centres, high - low)
}

fn extent(levels: impl Iterator<Item = (f64, f64)>) -> (f64, f64) {
    levels.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default()
}
