//! The tokens. Each has its name in listings, and its terminal in the grammar.

pl1::toolkit::tokens! {
    #[logos(skip r"[ \t\n]+")]
    pub(crate) enum Kind {
        Let:       keyword("LET", "let"),
        Print:     keyword("PRINT", "print"),
        Equal:     symbol("EQUAL", "="),
        Semicolon: symbol("SEMICOLON", ";"),
        Plus:      symbol("PLUS", "+"),
        Star:      symbol("STAR", "*"),
        Open:      symbol("OPEN", "("),
        Close:     symbol("CLOSE", ")"),
        #[regex("[a-z]+")]
        Name:      class(Name, "ID", "id"),
        #[regex("[0-9]+")]
        Number:    class(Integer, "NUM", "num"),
        Invalid:   class(Invalid, "ERROR", "error"),
        End:       class(End, "EOF", "$"),
    }
}
