//! An invariant is checked and lowered as the condition of a loop in one more process, so that it
//! sees just the globals and gets the diagnostics of any other expression.

use pl1_core::ir::{self, Module};
use pl1_core::{
    Diagnostics, Frontend, Phase, Request, Scanner, SharedError, Source, Span, Text, text,
};

use crate::Lamport;
use crate::lexer::{Kind, Lexer};

pub(crate) fn lower(program: &Source, invariant: &Source) -> Result<Module, Diagnostics> {
    let mut diagnostics = Diagnostics::default();
    check_tokens(invariant, &mut diagnostics);
    let mut names = (0..).map(|number| format!("Invariant{number}"));
    let name = names.find(|name| !program.text().contains(name)).unwrap_or_default();
    let before = format!("{}\nprocess {name}; begin while (", program.text());
    let part = Span::from(before.len()..before.len() + invariant.text().len());
    let whole = Source::new(
        program.name(),
        format!("{before}{}) do begin join; end end", invariant.text()),
    );
    let Some(whole) = whole.ok().filter(|_| !diagnostics.has_errors()) else {
        return Err(diagnostics);
    };

    let analysis = Lamport.analyse(&whole, Request::default().until(Phase::Run));
    let Some(mut module) = analysis.module else { return Err(analysis.diagnostics.within(part)) };
    // The added process is the last to be defined, and the last to be started.
    if let Some(ir::Stmt::Loop { condition, .. }) =
        module.functions.pop().and_then(|mut added| added.body.pop())
    {
        module.invariant = Some(condition);
    }
    if let Some(ir::Stmt::Atomic { body, .. }) = module.main.last_mut() {
        body.pop();
    }
    Ok(module)
}

/// Only an expression's tokens may be there, and no call, which could change what it looks at.
fn check_tokens(invariant: &Source, diagnostics: &mut Diagnostics) {
    let (mut lexer, mut previous) = (Lexer::new(invariant.text()), Kind::EndOfFile);
    let mut depth = 0_i32;
    while let Some(token) = lexer.next_token(diagnostics) {
        depth +=
            i32::from(token.kind == Kind::OpenParen) - i32::from(token.kind == Kind::CloseParen);
        if depth < 0 {
            let (expected, found) = (text!("an operator", "un operador"), Text::code(")"));
            diagnostics.report(token.span, SharedError::Unexpected { expected, found });
            return;
        }
        let is_call = previous == Kind::Name && token.kind == Kind::OpenParen;
        if is_call || matches!(token.kind, Kind::Do | Kind::Begin | Kind::Semicolon) {
            let expected = text!("an expression with no calls", "una expresión sin llamadas");
            diagnostics.report(
                token.span,
                SharedError::Unexpected {
                    expected,
                    found: Text::code(invariant.slice(token.span)),
                },
            );
        }
        previous = token.kind;
    }
}
