//! The expanded text, and the way back from it to the text that was written.

use pl1_core::{Origins, Source, Span, Text, text};

#[derive(Default)]
pub(crate) struct Expansion {
    pub(crate) text: String,
    tokens: Vec<Origin>,
    /// Each call's place, and the call whose body it stands in.
    calls: Vec<(Span, Option<u32>)>,
}

#[derive(Clone, Copy, Default)]
struct Origin {
    expanded: Span,
    written: Span,
    call: Option<u32>,
}

impl Expansion {
    pub(super) fn push(&mut self, gap: &str, token: &str, written: Span, call: Option<u32>) {
        // Tokens that were not neighbours must not run together, as `-` and `-1` would.
        let is_apart = self.tokens.last().is_some_and(|last| last.written.end != written.start);
        let needs_space = gap.is_empty()
            && is_apart
            && !self.text.ends_with('(')
            && !matches!(token, ";" | "," | ")");
        self.text += if needs_space { " " } else { gap };
        self.tokens.push(Origin {
            expanded: Span::from(self.text.len()..self.text.len() + token.len()),
            written,
            call,
        });
        self.text += token;
    }

    pub(super) fn open_call(&mut self, span: Span, within: Option<u32>) -> u32 {
        self.calls.push((span, within));
        self.calls.len() as u32 - 1
    }

    pub(super) fn finish(mut self, source: &Source) -> Expansion {
        self.tokens.push(Origin {
            expanded: Span::from(0..self.text.len()).after(),
            written: source.end(),
            call: None,
        });
        self.text.push('\n');
        self
    }

    fn calls_from(&self, call: Option<u32>) -> impl Iterator<Item = Span> {
        std::iter::successors(call, |&call| self.calls[call as usize].1)
            .map(|call| self.calls[call as usize].0)
    }

    pub(super) fn outermost(&self, call: u32) -> Span {
        self.calls_from(Some(call)).last().unwrap_or_default()
    }

    fn token_at(&self, offset: u32) -> Origin {
        self.tokens[self.tokens.partition_point(|it| it.expanded.start <= offset).saturating_sub(1)]
    }
}

impl Origins for Expansion {
    fn written(&self, span: Span) -> Span {
        let (first, last) =
            (self.token_at(span.start), self.token_at(span.end.saturating_sub(1).max(span.start)));
        match first.expanded {
            own if span.start >= own.end => first.written.after(),
            _ if span.range().is_empty() => first.written.before(),
            _ if first.call == last.call => first.written.to(last.written),
            _ => first.written,
        }
    }

    /// A label for each of the nearest calls that the text at `span` came through.
    fn labels(&self, span: Span) -> Vec<(Span, Text)> {
        let label = |call| (call, text!("in this use of the macro", "en este uso de la macro"));
        self.calls_from(self.token_at(span.start).call).take(4).map(label).collect()
    }
}
