//! The toolkit and `pl1::testing`, on a language with Pascal's habits: statements are separated and
//! may be empty, and letter case is ignored.

use enumset::{EnumSet, enum_set};
use pl1::toolkit::grammar::{Grammar, upm};
use pl1::toolkit::{
    Entry, Ident, KindInfo, LetterCase, Lexicon, ListRule, Parser, Pipeline, Scanner, Scopes,
    Syntax, lexing,
};
use pl1::{Analysis, Artefact, Frontend, Language, Request, Source, Text, testing};

use self::Kind::*;

const GRAMMAR: &str = "Producciones = {
Block -> begin Statement More end   //// Block
More -> ; Statement More            //// More
More -> lambda                      //// Done
Statement -> id := id               //// Assign
Statement -> write id               //// Write
Statement -> Block                  //// Nested
Statement -> lambda                 //// Empty
}";

pl1::toolkit::tokens! {
    #[logos(skip r"[ \n]+")]
    enum Kind {
        Begin:     keyword("BEGIN", "begin"),
        End:       keyword("END", "end"),
        Write:     keyword("WRITE", "write"),
        Becomes:   symbol("BECOMES", ":="),
        Semicolon: symbol("SEMICOLON", ";"),
        #[regex("[A-Za-z]+")]
        Name:      class(Name, "ID", "id"),
        Invalid:   class(Invalid, "ERROR", "error"),
        Eof:       class(End, "EOF", "$"),
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[rustfmt::skip]
enum Rule { Block, More, Done, Assign, Write, Nested, Empty }

pl1::toolkit::arenas! {
    struct Ast { statements: Vec<Ident> }
}

struct Pascal {
    language: &'static Language,
    grammar: Grammar,
}

static LANGUAGE: Language = Language::new("pascal", "Pascal", |_| Box::new(with(GRAMMAR)));

fn with(grammar: &str) -> Pascal {
    Pascal { language: &LANGUAGE, grammar: upm::embedded(grammar) }
}

/// Gives the names that a block assigns.
fn block(p: &mut Parser<Pascal>) -> Vec<Ident> {
    const STATEMENTS: ListRule<Pascal> = ListRule {
        item: Text::new("a statement", "una sentencia"),
        first: enum_set!(Name | Write | Begin),
        follow: enum_set!(End),
    };
    p.apply(Rule::Block);
    let rules = (Rule::More, Rule::Done);
    let statements = p.between((Begin, End), |p| {
        p.list_with_separators(&STATEMENTS, Semicolon, rules, statement)
    });
    p.ast[statements].concat()
}

fn statement(p: &mut Parser<Pascal>) -> Vec<Ident> {
    match p.peek() {
        Name => {
            p.apply(Rule::Assign);
            let target = p.name();
            p.expect(Becomes);
            p.name();
            return vec![target];
        }
        Write => {
            p.take(Rule::Write);
            p.name();
        }
        Begin => {
            p.apply(Rule::Nested);
            return p.nested(block);
        }
        _ => p.apply(Rule::Empty),
    }
    Vec::new()
}

impl Syntax for Pascal {
    type Kind = Kind;
    type Rule = Rule;
    type Ast = Ast;

    const END: Kind = Eof;
    const INVALID: Kind = Invalid;
    const NAME: Kind = Name;
    const BOUNDARIES: EnumSet<Kind> = enum_set!(Semicolon | Begin | End);
    const ANCHORS: EnumSet<Kind> = enum_set!(Begin | End | Write);
    const CASE: LetterCase = LetterCase::Ignored;

    fn describe(&self, kind: Kind) -> KindInfo<'_> {
        kind.describe()
    }

    fn scanner<'a>(&'a self, text: &'a str) -> Box<dyn Scanner<Kind> + 'a> {
        lexing::plain::<Self>(text, Kind::keyword)
    }
}

impl Frontend for Pascal {
    fn analyse<'a>(&'a self, source: &'a Source, request: Request) -> Analysis<'a> {
        let mut pipeline = Pipeline::new(self, source, request);
        if let Some((_, assigned)) = pipeline.parse_with_repairs(block)
            && let Some(context) = pipeline.checking()
        {
            let mut scopes = Scopes::new(context);
            for name in assigned {
                scopes.resolve(name).or_else(|| scopes.declare(name, (), context));
            }
            pipeline.emit_symbols(|it| scopes.tables(&it.names, |()| Entry::new("variable")));
        }
        pipeline.finish()
    }

    fn language(&self) -> &'static Language {
        self.language
    }

    fn lexicon(&self) -> Lexicon<'_> {
        Lexicon::new(Kind::describe)
    }

    fn grammar(&self) -> Option<&Grammar> {
        Some(&self.grammar)
    }
}

/// Each error's line, message and help.
fn errors(program: &str) -> Vec<String> {
    let (pascal, source) = (with(GRAMMAR), Source::new("a", program).unwrap());
    let show = |error: &pl1::Diagnostic| {
        let help = error.help.as_ref().map(|help| format!(" ({help})")).unwrap_or_default();
        format!("{}: {}{help}", source.position(error.span).line, error.message)
    };
    pascal.analyse(&source, Request::default()).diagnostics.errors().map(show).collect()
}

#[test]
fn a_list_with_separators_goes_on_after_each_mistake() {
    assert_eq!(errors("begin a := b; ; write a; end"), [""; 0]);
    assert_eq!(
        errors("begin a := b\nb := a;\nwrite :=;\nwrte a;\nbegin a := := b end\nend"),
        [
            "2: expected `;`, found the name `b`",
            "3: expected a name, found `:=`",
            "4: expected `:=`, found the name `a` (did you mean `write` instead of `wrte`?)",
            "5: expected a name, found `:=`",
        ]
    );
    assert_eq!(
        errors("begin write a edn"),
        ["1: expected `end`, found the name `edn` (did you mean `end` instead of `edn`?)"]
    );
    assert!(errors(&"begin ".repeat(100_000))[0].contains("256 levels"));
    assert_eq!(errors(&format!("begin {} end", "a := b;".repeat(100_000))), [""; 0]);
}

#[test]
fn names_and_keywords_have_no_letter_case() {
    let text =
        testing::snapshot(&with(GRAMMAR), "BEGIN Sum := a; sUM := a End", &[Artefact::Symbols]);
    assert!(text.ends_with("table 0: global\n  1:7     Sum             variable\n"), "{text}");
}

#[test]
fn the_check_finds_what_is_wrong_with_a_grammar_or_with_its_parser() {
    testing::check_frontend(&with(GRAMMAR)).unwrap();
    for (right, wrong, flaw) in [
        ("//// Empty", "//// Nothing", "applies `Empty`, which labels no production"),
        ("More -> lambda", "More lambda", "malformed: line 4: expected a production"),
        ("-> Block ", "-> Blok ", "`Blok` is no token"),
        ("Statement More end", "Block end", "`Block` derives no string"),
        ("write id", "write id id", "the parser fails"),
    ] {
        let found = testing::check_frontend(&with(&GRAMMAR.replace(right, wrong))).unwrap_err();
        assert!(found.to_string().contains(flaw), "{found}");
    }
}

#[test]
fn the_check_finds_what_is_wrong_with_an_explanation() {
    for (file, flaw) in [
        ("[E8201\n", "not valid TOML"),
        ("[E8201]\nen = 'a'\nse = 'b'", "unknown key `se`"),
        ("[E8201]\nen = 'a'", "both `en` and `es`"),
        ("[E82]\nen = 'a'\nes = 'b'", "a code such as"),
        ("[E0101]\nwrong = 'begin'", "both `wrong` and `mended`"),
        ("[E0101]\nwrong = 'begin end'\nmended = 'begin end'", "raises [] and not"),
    ] {
        let language = Box::leak(Box::new(LANGUAGE.with_explanations(file)));
        let found = testing::check_frontend(&Pascal { language, ..with(GRAMMAR) }).unwrap_err();
        assert!(found.to_string().contains(flaw), "{found}");
    }
}
