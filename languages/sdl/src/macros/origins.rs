//! The expanded text, and the way back from it to the text that was written.

use pl1_core::{Origins, Source, Span, Text, text};

#[derive(Default)]
pub(crate) struct Expansion {
    pub(crate) text: String,
    tokens: Vec<Origin>,
    calls: Vec<Call>,
    /// The whole of the outermost call that is being expanded.
    pub(super) outermost: Option<Span>,
}

#[derive(Clone, Copy)]
struct Call {
    span: Span,
    /// The name in the macro's definition.
    callee: Span,
    /// The call whose body it stands in.
    within: Option<u32>,
}

#[derive(Clone, Copy, Default)]
struct Origin {
    expanded: Span,
    written: Span,
    standing: Span,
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
            standing: self.outermost.unwrap_or(written),
            call,
        });
        self.text += token;
    }

    pub(super) fn open_call(&mut self, span: Span, callee: Span, within: Option<u32>) -> u32 {
        self.calls.push(Call { span, callee, within });
        self.calls.len() as u32 - 1
    }

    pub(super) fn finish(mut self, source: &Source) -> Expansion {
        self.tokens.push(Origin {
            expanded: Span::from(0..self.text.len()).after(),
            written: source.end(),
            standing: source.end(),
            call: None,
        });
        self.text.push('\n');
        self
    }

    fn calls_from(&self, call: Option<u32>) -> impl Iterator<Item = Call> {
        std::iter::successors(call, |&call| self.calls[call as usize].within)
            .map(|call| self.calls[call as usize])
    }

    pub(super) fn is_inside(&self, call: Option<u32>, callee: Span) -> bool {
        self.calls_from(call).any(|it| it.callee == callee)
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

    fn standing(&self, span: Span) -> Span {
        let first = self.token_at(span.start).standing;
        match span.range().is_empty() {
            true => first.before(),
            false => first.to(self.token_at(span.end - 1).standing),
        }
    }

    /// A label for each of the nearest calls that the text at `span` came through.
    fn labels(&self, span: Span) -> Vec<(Span, Text)> {
        let label =
            |call: Call| (call.span, text!("in this use of the macro", "en este uso de la macro"));
        self.calls_from(self.token_at(span.start).call).take(4).map(label).collect()
    }
}
