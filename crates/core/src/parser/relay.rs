//! Scans a large text on a second thread, ahead of the parser. Nothing here is needed to understand
//! a front end.
//!
//! That thread stops before the first lexical error. The parser's own scanner then catches up and
//! goes on, so the diagnostics are the same as with one thread.

use std::sync::mpsc::{self, Receiver, SyncSender};
use std::{thread, vec};

use super::Syntax;
use crate::{Diagnostics, Scanner, Severity, Token};

/// A shorter text is scanned in less time than a thread is worth.
const SHORTEST: usize = 1 << 20;
const BATCH: usize = 4096;
const BATCHES_AHEAD: usize = 32;

/// Calls `parse` with a scanner over `text`.
pub(crate) fn with_scanner<'a, S: Syntax + Sync, R>(
    syntax: &'a S,
    text: &'a str,
    parse: impl FnOnce(Box<dyn Scanner<S::Kind> + 'a>) -> R,
) -> R {
    let own = syntax.scanner(text);
    if text.len() < SHORTEST || !thread::available_parallelism().is_ok_and(|it| it.get() > 1) {
        return parse(own);
    }
    thread::scope(|scope| {
        let (sender, batches) = mpsc::sync_channel(BATCHES_AHEAD);
        // A thread that cannot start is like one that stops at once.
        _ = thread::Builder::new().spawn_scoped(scope, move || scan(syntax.scanner(text), &sender));
        parse(Box::new(Relay {
            batches,
            batch: Vec::new().into_iter(),
            is_last: false,
            behind: 0,
            own,
        }))
    })
}

/// Sends full batches, and then a shorter one if it comes to the end of the text.
fn scan<K>(mut scanner: Box<dyn Scanner<K> + '_>, sender: &SyncSender<Vec<Token<K>>>) {
    let mut diagnostics = Diagnostics::default();
    loop {
        let mut batch = Vec::with_capacity(BATCH);
        let has_more = scanner.fill(&mut batch, BATCH, &mut diagnostics);
        let is_clean = !diagnostics.has_errors() && diagnostics.count(Severity::Warning) == 0;
        if !is_clean || sender.send(batch).is_err() || !has_more {
            return;
        }
    }
}

struct Relay<'a, K> {
    batches: Receiver<Vec<Token<K>>>,
    batch: vec::IntoIter<Token<K>>,
    is_last: bool,
    /// How many tokens have come from the other thread that `own` has not seen.
    behind: usize,
    own: Box<dyn Scanner<K> + 'a>,
}

impl<K> Scanner<K> for Relay<'_, K> {
    fn next_token(&mut self, diagnostics: &mut Diagnostics) -> Option<Token<K>> {
        while self.batch.len() == 0 && !self.is_last {
            let Ok(batch) = self.batches.recv() else {
                for _ in 0..std::mem::take(&mut self.behind) {
                    self.own.next_token(diagnostics);
                }
                return self.own.next_token(diagnostics);
            };
            self.behind += batch.len();
            self.is_last = batch.len() < BATCH;
            self.batch = batch.into_iter();
        }
        self.batch.next()
    }

    fn fill(
        &mut self,
        tokens: &mut Vec<Token<K>>,
        count: usize,
        diagnostics: &mut Diagnostics,
    ) -> bool {
        let wanted = tokens.len() + count;
        while tokens.len() < wanted {
            let Some(token) = self.next_token(diagnostics) else { return false };
            tokens.push(token);
            if self.behind == 0 {
                return self.own.fill(tokens, wanted - tokens.len(), diagnostics);
            }
            tokens.extend(self.batch.by_ref().take(wanted - tokens.len()));
        }
        true
    }
}
