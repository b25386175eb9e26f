//! The kinds of token. Those that the default dialect has too keep their names.

pl1_core::tokens! {
    #[logos(skip r"[ \t\n\x0b\x0c]+")]
    pub(crate) enum Kind {
        Program:        keyword("S_PROGRAM", "program"),
        Const:          keyword("S_CONST", "const"),
        Var:            keyword("S_VAR", "var"),
        Integer:        keyword("T_INTEGER", "integer"),
        Boolean:        keyword("T_BOOLEAN", "boolean"),
        Char:           keyword("T_CHAR", "char"),
        String:         keyword("T_STRING", "string"),
        Real:           keyword("T_REAL", "real"),
        Array:          keyword("T_ARRAY", "array"),
        Of:             keyword("OF", "of"),
        Semaphore:      keyword("T_SEMAPHORE", "semaphore"),
        Condition:      keyword("T_CONDITION", "condition"),
        Process:        keyword("S_PROCESS", "process"),
        Procedure:      keyword("S_PROCEDURE", "procedure"),
        Function:       keyword("S_FUNCTION", "function"),
        Monitor:        keyword("S_MONITOR", "monitor"),
        Export:         keyword("EXPORT", "export"),
        Return:         keyword("RETURN", "return"),
        Begin:          keyword("B_BEGIN", "begin"),
        End:            keyword("B_END", "end"),
        Cobegin:        keyword("B_COBEGIN", "cobegin"),
        Coend:          keyword("B_COEND", "coend"),
        Fork:           keyword("S_FORK", "fork"),
        Join:           keyword("JOIN", "join"),
        If:             keyword("IF", "if"),
        Then:           keyword("THEN", "then"),
        Else:           keyword("ELSE", "else"),
        While:          keyword("WHILE", "while"),
        Do:             keyword("DO", "do"),
        Repeat:         keyword("REPEAT", "repeat"),
        Until:          keyword("UNTIL", "until"),
        For:            keyword("FOR", "for"),
        To:             keyword("TO", "to"),
        Select:         keyword("SELECT", "select"),
        When:           keyword("WHEN", "when"),
        Null:           keyword("NULL", "null"),
        Print:          keyword("PRINT", "print"),
        Sleep:          keyword("SLEEP", "sleep"),
        True:           keyword("L_BOOLEAN_TRUE", "true"),
        False:          keyword("L_BOOLEAN_FALSE", "false"),
        Not:            keyword("OP_NOT", "not"),
        And:            keyword("OP_AND", "and"),
        Or:             keyword("OP_OR", "or"),
        Div:            keyword("OP_QUOTIENT", "div"),
        Mod:            keyword("OP_MODULO", "mod"),

        #[regex("[A-Za-z_][A-Za-z0-9_]*")]
        Name:           class(Name, "IDENT", "id"),
        #[token("\"")]
        StringLiteral:  class(String, "LITERAL", "text"),
        #[regex("[0-9]+")]
        IntegerLiteral: class(Integer, "L_INTEGER", "num"),
        #[regex(r"[0-9]+\.[0-9]+")]
        RealLiteral:    class(Real, "L_REAL", "decimal"),
        #[token("'")]
        CharLiteral:    class(Character, "L_CHAR", "character"),

        Assign:         symbol("OP_ASSIGN", ":="),
        Less:           symbol("OP_REL_LT", "<"),
        Greater:        symbol("OP_REL_GT", ">"),
        LessEqual:      symbol("OP_REL_LTE", "<="),
        GreaterEqual:   symbol("OP_REL_GTE", ">="),
        #[token("==")]
        Equal:          symbol("OP_REL_EQ", "="),
        #[token("!=")]
        NotEqual:       symbol("OP_REL_NEQ", "<>"),
        Plus:           symbol("OP_SUM", "+"),
        Minus:          symbol("OP_MINUS", "-"),
        Star:           symbol("OP_MULT", "*"),
        Slash:          symbol("OP_DIV", "/"),
        Percent:        symbol("OP_MOD", "%"),
        OpenParen:      symbol("PAR_IZDO", "("),
        CloseParen:     symbol("PAR_DCHO", ")"),
        OpenBracket:    symbol("CORCH_IZDO", "["),
        CloseBracket:   symbol("CORCH_DCHO", "]"),
        Comma:          symbol("DELIM_C", ","),
        Semicolon:      symbol("DELIM_PC", ";"),
        Colon:          symbol("DELIM_2P", ":"),
        Dot:            symbol("DELIM_P", "."),
        Dots:           symbol("DELIM_ARR", ".."),
        Bars:           symbol("DELIM_PAR", "||"),
        /// `angles` also makes these two of a single `<` and `>`.
        #[token("<<")]
        OpenAtomic:     class(Symbol, "ATOM_INI", "<"),
        #[token(">>")]
        CloseAtomic:    class(Symbol, "ATOM_FIN", ">"),

        /// Matches only the start of a comment, which never reaches the parser.
        #[token("{")]
        #[token("/*")]
        Invalid:        class(Invalid, "ERROR", "error"),
        /// Stands between a program and an invariant that has been appended to it.
        Invariant:      class(End, "INVARIANT", "$"),
        EndOfFile:      class(End, "EOF", "$"),
    }
}
