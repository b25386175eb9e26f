//! Runs a language's phases in order, and keeps what was asked for.

use crate::automaton::Scan;
use crate::grammar::{Grammar, Ll1Table};
use crate::parser::{reconsider, with_scanner};
use crate::{
    Analysis, Artefact, Context, Diagnostics, FastMap, Frontend, KindId, MAX_SHOWN, Origins,
    Parser, Phase, Request, SharedError, Source, Span, Syntax, Tables, Token, Tree,
};

/// An [`Analysis`] in the making: the body of every [`Frontend::analyse`].
pub struct Pipeline<'a, S: Syntax> {
    syntax: &'a S,
    context: Context<'a>,
    analysis: Analysis<'a>,
}

impl<'a, S: Syntax + Frontend> Pipeline<'a, S> {
    /// Starts on `source`.
    pub fn new(frontend: &'a S, source: &'a Source, request: Request) -> Self {
        let mut context = Context::new(source);
        context.keeps_references = request.wants(Artefact::Symbols) || request.reaches(Phase::Run);
        let analysis = Analysis {
            frontend,
            source,
            request,
            lexicon: frontend.lexicon(),
            diagnostics: Diagnostics::default(),
            tokens: Vec::new(),
            parse: Vec::new(),
            ast: None,
            symbols: None,
            scan: None,
            code: None,
            expanded: None,
            module: None,
            code_origins: Vec::new(),
            unknown_rules: Vec::new(),
            unplaced_tokens: usize::MAX,
            role: super::statements::role::<S>,
        };
        let mut pipeline = Pipeline { syntax: frontend, context, analysis };
        if request.keeps(Artefact::Tokens) {
            pipeline.list_tokens();
        }
        pipeline
    }

    /// The parser pulls tokens as it goes and keeps none, so a listing takes a pass of its own.
    fn list_tokens(&mut self) {
        let source = self.context.source;
        let mut scanner = self.syntax.scanner(source.text());
        let mut ignored = Diagnostics::default();
        let end = Token { kind: S::END, span: source.end() };
        self.analysis.tokens = std::iter::from_fn(|| scanner.next_token(&mut ignored))
            .chain([end])
            .map(|token| Token { kind: KindId::of(token.kind), span: token.span })
            .collect();
    }

    /// Scans and parses. `program` parses the start symbol. Gives `None` if only scanning was asked.
    pub fn parse<R>(
        &mut self,
        program: impl FnOnce(&mut Parser<'a, S>) -> R,
    ) -> Option<(S::Ast, R)> {
        let source = self.context.source;
        if !self.analysis.request.reaches(Phase::Syntax) {
            let mut scanner = self.syntax.scanner(source.text());
            while scanner.next_token(&mut self.context.diagnostics).is_some() {}
            return None;
        }
        let (root, parsed) = with_scanner(self.syntax, source.text(), |scanner| {
            let mut parser = Parser::new(self.syntax, source, scanner);
            if self.analysis.request.wants_derivation() {
                parser.record_rules();
            }
            (program(&mut parser), parser.finish())
        });
        self.analysis.unplaced_tokens = parsed.unplaced;
        self.context.names = parsed.names;
        self.context.diagnostics = parsed.diagnostics;
        let is_blank = source.end().end == 0;
        if is_blank && self.context.diagnostics.has_errors() {
            self.context.diagnostics = Diagnostics::default();
            self.context.diagnostics.report(Span::default(), SharedError::Empty);
        }
        if !parsed.rules.is_empty() {
            self.number(&parsed.rules);
        }
        Some((parsed.ast, root))
    }

    /// Like [`Pipeline::parse`]. After an error it runs `program` again with a token changed here or
    /// there, to tell the echoes of one mistake from other mistakes, and to trace blocks by indentation.
    pub fn parse_with_repairs<R>(
        &mut self,
        program: impl Fn(&mut Parser<'a, S>) -> R,
    ) -> Option<(S::Ast, R)> {
        let parsed = self.parse(&program)?;
        let diagnostics = &mut self.context.diagnostics;
        let errors = diagnostics.errors_in(Phase::Syntax);
        if (1..MAX_SHOWN).contains(&errors) && !self.analysis.request.is_quick {
            reconsider(self.syntax, self.context.source, &|p| drop(program(p)), diagnostics);
        }
        Some(parsed)
    }

    /// Turns the rules that the parser applied into this dialect's production numbers.
    fn number(&mut self, rules: &[S::Rule]) {
        let Some(grammar) = self.analysis.frontend.grammar() else { return };
        let mut numbers = FastMap::default();
        for &rule in rules.iter().filter(|rule| !S::UNNUMBERED.contains(rule)) {
            let number =
                numbers.entry(rule).or_insert_with(|| grammar.labelled(&format!("{rule:?}")));
            if let Some(number) = *number {
                self.analysis.parse.push(number);
            }
        }
        if self.context.diagnostics.has_errors() {
            self.end_as_the_table_does(grammar);
        } else {
            let unknown = numbers.iter().filter(|(_, number)| number.is_none());
            self.analysis.unknown_rules = unknown.map(|(rule, _)| format!("{rule:?}")).collect();
        }
    }

    /// Just before an error, a recursive descent and an LL(1) table take different empty productions
    /// on trust. The table's are the ones that a student can work out, so the derivation gets those.
    fn end_as_the_table_does(&mut self, grammar: &Grammar) {
        let by_table = Ll1Table::new(grammar).parse(&self.analysis.words()).productions;
        let parse = &mut self.analysis.parse;
        let agreed = parse.iter().zip(&by_table).take_while(|(ours, its)| ours == its).count();
        parse.truncate(agreed);
        parse.extend(by_table[agreed..].iter().take_while(|&&it| grammar[it].body.is_empty()));
    }

    /// What the checker needs, unless checking was not asked for or an earlier phase failed.
    pub fn checking(&mut self) -> Option<&mut Context<'a>> {
        let is_due = self.analysis.request.reaches(Phase::Semantic);
        (is_due && !self.context.diagnostics.has_errors()).then_some(&mut self.context)
    }

    /// Like [`Pipeline::checking`], for a checker that can take a tree with error nodes, as
    /// [`Request::despite_errors`] asks.
    pub fn checking_any_tree(&mut self) -> Option<&mut Context<'a>> {
        let request = self.analysis.request;
        if request.checks_despite_errors && request.reaches(Phase::Semantic) {
            return Some(&mut self.context);
        }
        self.checking()
    }

    /// The names and diagnostics so far.
    pub fn context(&mut self) -> &mut Context<'a> {
        &mut self.context
    }

    /// Keeps the `expanded` artefact, if it was asked for.
    pub fn emit_expanded(&mut self, text: &str) {
        self.analysis.expanded =
            self.analysis.request.wants(Artefact::Expanded).then(|| text.into());
    }

    /// Takes the diagnostics, AST, symbols and code of the `preprocessed` text for its own.
    pub fn adopt(&mut self, preprocessed: Analysis, origins: &dyn Origins) {
        self.analysis.unplaced_tokens = preprocessed.unplaced_tokens;
        let Analysis { source, mut diagnostics, mut ast, mut symbols, code, .. } = preprocessed;
        diagnostics.relocate(origins);
        if let Some(ast) = &mut ast {
            ast.relocate(source, origins);
        }
        if let Some(symbols) = &mut symbols {
            symbols.relocate(origins);
        }
        self.context.diagnostics = diagnostics;
        self.analysis.ast = ast;
        self.analysis.symbols = symbols;
        self.analysis.code = code;
    }

    /// Builds the `scan` artefact, if it was asked for.
    pub fn emit_scan(&mut self, build: impl FnOnce() -> Scan) {
        self.analysis.scan = self.analysis.request.wants(Artefact::Scan).then(build);
    }

    /// Builds the `ast` artefact, if it was asked for.
    pub fn emit_ast(&mut self, build: impl FnOnce() -> Tree) {
        self.analysis.ast = self.analysis.request.wants(Artefact::Ast).then(|| build().finish());
    }

    /// Builds the `symbols` artefact, if it was asked for.
    pub fn emit_symbols(&mut self, build: impl FnOnce(&Context) -> Tables) {
        let is_wanted = self.analysis.request.wants(Artefact::Symbols);
        self.analysis.symbols = is_wanted.then(|| build(&self.context));
    }

    /// Builds the `code` artefact and its [`Analysis::code_origins`], if it was asked for.
    pub fn emit_code(&mut self, build: impl FnOnce() -> (String, Vec<Span>)) {
        if self.analysis.request.wants(Artefact::Code) {
            let (code, origins) = build();
            self.analysis.code = Some(code);
            self.analysis.code_origins = origins;
        }
    }

    /// Lowers the program, if it is to run and has no errors.
    pub fn lower(&mut self, build: impl FnOnce() -> crate::ir::Module) {
        let is_due =
            self.analysis.request.reaches(Phase::Run) && !self.context.diagnostics.has_errors();
        self.analysis.module = is_due.then(build);
    }

    /// The result.
    pub fn finish(mut self) -> Analysis<'a> {
        // Some courses' error formats name the token at each error.
        if self.context.diagnostics.has_errors() && self.analysis.tokens.is_empty() {
            self.list_tokens();
        }
        self.analysis.diagnostics = self.context.diagnostics;
        self.analysis
    }
}
