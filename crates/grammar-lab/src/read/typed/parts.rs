//! Turns each repeated, optional or grouped part of a body into a nonterminal with plain rules.

use foldhash::HashMap;
use pl1_core::Span;

use crate::read::Helper;
use crate::read::draft::{Draft, Mention, Rule};

pub(super) type Bodies = Vec<Vec<Mention>>;

#[derive(Default)]
pub(super) struct Parts {
    rules: Vec<Rule>,
    /// The name of each part, by its text. Parts that read alike are one nonterminal.
    names: HashMap<String, String>,
}

impl Parts {
    /// `( a | b )` is `N → a | b`.
    pub(super) fn group(&mut self, bodies: Bodies, span: Span) -> Mention {
        self.define(['(', ')'], bodies, span, |_, bodies| bodies)
    }

    /// `[ a ]` is `N → a | λ`.
    pub(super) fn optional(&mut self, bodies: Bodies, span: Span) -> Mention {
        self.define(['[', ']'], bodies, span, |_, bodies| [bodies, vec![Vec::new()]].concat())
    }

    /// `{ a }` is `N → a N | λ`, which is how a top-down parser loops.
    pub(super) fn repeated(&mut self, bodies: Bodies, span: Span) -> Mention {
        self.define(['{', '}'], bodies, span, |itself, mut bodies| {
            bodies.iter_mut().for_each(|body| body.push(itself.clone()));
            bodies.push(Vec::new());
            bodies
        })
    }

    /// A part is named by its text, so that the writer knows it wherever it shows.
    fn define(
        &mut self,
        [open, close]: [char; 2],
        bodies: Bodies,
        span: Span,
        expand: impl FnOnce(&Mention, Bodies) -> Bodies,
    ) -> Mention {
        const LONGEST_NAME: usize = 60;
        let spell = |body: &Vec<Mention>| match &body[..] {
            [] => "λ".into(),
            _ => body.iter().map(|it| it.name.as_str()).collect::<Vec<_>>().join(" "),
        };
        let inside = bodies.iter().map(spell).collect::<Vec<_>>().join(" | ");
        let text = format!("{open} {inside} {close}");
        if let Some(name) = self.names.get(&text) {
            return Mention { name: name.clone(), span };
        }
        let name = match inside.char_indices().nth(LONGEST_NAME) {
            Some((end, _)) => format!("{open} {}… {close}{}", &inside[..end], self.names.len() + 1),
            None => text.clone(),
        };
        self.names.insert(text, name.clone());
        let part = Mention { name, span };
        self.rules.extend(expand(&part, bodies).into_iter().map(|it| Rule::new(part.clone(), it)));
        part
    }

    pub(super) fn add_to(mut self, draft: &mut Draft) {
        draft.rules.append(&mut self.rules);
        draft.helpers.extend(self.names.into_values().map(|name| (name, Helper::Part)));
    }
}
