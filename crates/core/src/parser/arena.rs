//! Flat storage for syntax trees: a node names its children by index.
//!
//! An arena is a `Vec` of all the nodes of one type. Where a textbook's node has a pointer, ours has
//! an [`Id`], and `ast[id]` follows it. That saves an allocation for each node, and a deep tree is
//! freed without recursion.

use std::fmt;
use std::marker::PhantomData;
use std::ops::Index;

/// One `T` in an [`Arena`].
// `PhantomData` takes no room. It only keeps the ids of different types from being mixed up.
pub struct Id<T>(u32, PhantomData<fn() -> T>);

/// A run of `T`s in an [`Arena`].
pub struct List<T> {
    start: u32,
    length: u32,
    item: PhantomData<fn() -> T>,
}

/// All the nodes of one type.
#[derive(Debug)]
pub struct Arena<T> {
    items: Vec<T>,
    /// The items of the lists still being parsed, innermost last. A list must lie side by side in
    /// `items`, so its items wait here while the lists inside them are stored.
    pending: Vec<T>,
}

/// A tree that keeps `T`s. The [`arenas!`](crate::arenas) macro implements it.
pub trait Store<T> {
    /// Where it keeps them.
    fn arena(&mut self) -> &mut Arena<T>;
}

/// Defines a struct with one [`Arena`] for each type of node, indexed by [`Id`] and by [`List`].
///
/// ```
/// use pl1_core::Store;
///
/// pl1_core::arenas! {
///     struct Ast { numbers: i32, words: String }
/// }
/// let mut ast = Ast::default();
/// let seven = ast.arena().add(7);
/// assert_eq!(ast[seven], 7);
/// ```
#[macro_export]
macro_rules! arenas {
    ($(#[$meta:meta])* $vis:vis struct $ast:ident { $($field:ident: $node:ty),* $(,)? }) => {
        $(#[$meta])*
        #[derive(Default)]
        $vis struct $ast { $($field: $crate::Arena<$node>),* }
        $(
            impl $crate::Store<$node> for $ast {
                fn arena(&mut self) -> &mut $crate::Arena<$node> { &mut self.$field }
            }
            impl ::std::ops::Index<$crate::Id<$node>> for $ast {
                type Output = $node;
                fn index(&self, id: $crate::Id<$node>) -> &$node { &self.$field[id] }
            }
            impl ::std::ops::Index<$crate::List<$node>> for $ast {
                type Output = [$node];
                fn index(&self, list: $crate::List<$node>) -> &[$node] { &self.$field[list] }
            }
        )*
    };
}

impl<T> Arena<T> {
    /// Stores one node.
    #[inline]
    pub fn add(&mut self, item: T) -> Id<T> {
        self.items.push(item);
        Id(self.items.len() as u32 - 1, PhantomData)
    }

    /// Stores some nodes side by side.
    pub fn add_all(&mut self, items: impl IntoIterator<Item = T>) -> List<T> {
        let start = self.items.len();
        self.items.extend(items);
        List { start: start as u32, length: (self.items.len() - start) as u32, item: PhantomData }
    }

    /// Starts a list, and returns the mark that `close_list` needs.
    pub(crate) fn open_list(&self) -> usize {
        self.pending.len()
    }

    pub(crate) fn push_pending(&mut self, item: T) {
        self.pending.push(item);
    }

    /// Stores as one list all the items that have been pushed since it was `opened`.
    pub(crate) fn close_list(&mut self, opened: usize) -> List<T> {
        let start = self.items.len() as u32;
        let length = (self.pending.len() - opened) as u32;
        self.items.extend(self.pending.drain(opened..));
        List { start, length, item: PhantomData }
    }
}

impl<T> List<T> {
    /// How many items it has.
    pub fn len(self) -> usize {
        self.length as usize
    }

    /// Whether it has none.
    pub fn is_empty(self) -> bool {
        self.length == 0
    }
}

impl<T> Index<Id<T>> for Arena<T> {
    type Output = T;

    fn index(&self, id: Id<T>) -> &T {
        &self.items[id.0 as usize]
    }
}

impl<T> Index<List<T>> for Arena<T> {
    type Output = [T];

    fn index(&self, list: List<T>) -> &[T] {
        &self.items[list.start as usize..][..list.len()]
    }
}

// These are written out because `#[derive]` would require `T` to have each trait too.

impl<T> Default for Arena<T> {
    fn default() -> Self {
        Arena { items: Vec::new(), pending: Vec::new() }
    }
}

impl<T> Default for List<T> {
    fn default() -> Self {
        List { start: 0, length: 0, item: PhantomData }
    }
}

impl<T> Copy for Id<T> {}
impl<T> Clone for Id<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for List<T> {}
impl<T> Clone for List<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> fmt::Debug for Id<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{}", self.0)
    }
}

impl<T> fmt::Debug for List<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{}+{}", self.start, self.length)
    }
}
