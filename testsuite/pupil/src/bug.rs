//! The mistakes that can be switched on.

/// Declares each bug with its name and the number of features that a program must combine to show it.
macro_rules! bugs {
    ($($(#[$doc:meta])* $bug:ident = $name:literal, $features:literal;)*) => {
        /// A mistake of the kind that students make.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Bug {
            $($(#[$doc])* $bug,)*
        }

        impl Bug {
            /// Every bug.
            pub const ALL: &[Bug] = &[$(Bug::$bug),*];

            /// The name that `--bug` takes.
            pub fn name(self) -> &'static str {
                match self {
                    $(Bug::$bug => $name,)*
                }
            }

            /// Whether the bug shows only where two features of a program meet.
            pub fn needs_two_features(self) -> bool {
                let features = match self {
                    $(Bug::$bug => $features,)*
                };
                features == 2
            }
        }
    };
}

bugs! {
    // The lexer.
    /// 32767 is out of range.
    RefusesLargestInt = "refuses-largest-int", 1;
    /// 32768 is in range.
    AcceptsIntPastLimit = "accepts-int-past-limit", 1;
    /// The whole part of a real is checked against the limit of the integers.
    RealLimitedLikeInt = "real-limited-like-int", 1;
    /// A real needs no digit after its point.
    RealWithoutFraction = "real-without-fraction", 1;
    /// The fraction is read as an integer, so it loses its leading zeros.
    FractionLosesZeros = "fraction-loses-zeros", 1;
    /// A string of 64 characters is too long.
    RefusesLongestString = "refuses-longest-string", 1;
    /// An escape counts as two characters towards the limit of a string.
    EscapeCountsTwice = "escape-counts-twice", 2;
    /// A string may go on in the next line.
    StringSpansLines = "string-spans-lines", 1;
    /// A string ends at a quote of either kind.
    EitherQuoteCloses = "either-quote-closes", 2;
    /// A quote after a backslash never closes a string, even if that backslash is escaped.
    EscapedBackslashHidesQuote = "escaped-backslash-hides-quote", 2;
    /// `//` starts a comment even inside a string.
    CommentInsideString = "comment-inside-string", 2;
    /// A star after a star sends the automaton back into the comment, so `**/` does not end it.
    EvenStarsMissCommentEnd = "even-stars-miss-comment-end", 1;
    /// The character that follows `*/` is lost.
    CommentEatsNextCharacter = "comment-eats-next-character", 2;
    /// The lines of a block comment are not counted.
    CommentLinesUncounted = "comment-lines-uncounted", 2;
    /// The end of the file closes a block comment.
    UnclosedCommentAccepted = "unclosed-comment-accepted", 1;
    /// A line comment is an error if the file ends in it.
    LastCommentNeedsNewline = "last-comment-needs-newline", 2;
    /// The character that was read to tell a division from a comment is lost.
    SlashEatsNextCharacter = "slash-eats-next-character", 2;
    /// CR and LF count as a line each.
    CarriageReturnCountsAsLine = "carriage-return-counts-as-line", 2;
    /// A name such as `Write` is taken for the keyword.
    KeywordsIgnoreCase = "keywords-ignore-case", 1;
    /// A name cannot start with `_`.
    RefusesLeadingUnderscore = "refuses-leading-underscore", 1;
    /// Only the first 20 characters of a name are kept.
    LongNamesCut = "long-names-cut", 1;
    /// `|=` gives the token of `&=`, which shows only beside a real one.
    OrAssignIsAndAssign = "or-assign-is-and-assign", 2;

    // The parser.
    /// The program ends at a `}` with no partner, since nothing checks for the end of the file.
    StrayBraceEndsProgram = "stray-brace-ends-program", 1;
    /// A function with no parameters must say `void`.
    EmptyParametersRefused = "empty-parameters-refused", 1;
    /// An `if` without braces takes a compound statement or a declaration too.
    IfTakesAnyStatement = "if-takes-any-statement", 1;
    /// The empty production of a block with no `else` is left out of the parse.
    MissingElseNotInParse = "missing-else-not-in-parse", 1;
    /// The `;` after a `do` loop may be left out.
    DoSemicolonOptional = "do-semicolon-optional", 1;
    /// The header of a `for` does not take a prefix increment.
    ForRefusesPrefixStep = "for-refuses-prefix-step", 2;
    /// A `case` needs a statement.
    EmptyCaseRefused = "empty-case-refused", 1;
    /// The statements of a `case` stop at a `let`.
    CaseRefusesDeclaration = "case-refuses-declaration", 2;
    /// `!` is missing from the tokens that start the value of a `return`.
    ReturnRefusesNot = "return-refuses-not", 2;
    /// The signs are missing from the tokens that start a list of arguments.
    ArgumentsRefuseSign = "arguments-refuse-sign", 2;
    /// A list of arguments may end in a comma.
    TrailingCommaInCall = "trailing-comma-in-call", 1;
    /// The production for one more parameter is written only once in each list.
    ThirdParameterNotInParse = "third-parameter-not-in-parse", 2;
    /// `>=` writes the number of the production for `>`.
    GreaterEqualWrongRule = "greater-equal-wrong-rule", 1;
    /// A unary operator cannot follow another.
    UnaryDoesNotNest = "unary-does-not-nest", 2;

    // The tables.
    /// A function's offsets go on from those of the function before it.
    LocalOffsetNotReset = "local-offset-not-reset", 2;
    /// One counter serves both scopes, so the globals after a function go on from that function's offsets.
    GlobalOffsetLost = "global-offset-lost", 2;
    /// The offsets start again at 0 after the parameters.
    LocalsOverlapParameters = "locals-overlap-parameters", 2;
    /// An undeclared variable in a function goes into the function's table.
    ImplicitIsLocal = "implicit-is-local", 2;
    /// An undeclared variable in a function is global, but takes the function's next offset.
    ImplicitTakesLocalOffset = "implicit-takes-local-offset", 2;
    /// An undeclared variable does not advance the offset.
    ImplicitTakesNoRoom = "implicit-takes-no-room", 2;
    /// A variable that was used undeclared may be declared afterwards.
    ImplicitMayBeDeclared = "implicit-may-be-declared", 2;
    /// A local with the name of a global is a redeclaration.
    LocalCannotHideGlobal = "local-cannot-hide-global", 2;
    /// A use of a name is looked up in the global table before the local one.
    GlobalFoundFirst = "global-found-first", 2;
    /// A local may have the name of a parameter.
    LocalMayRepeatParameter = "local-may-repeat-parameter", 2;
    /// The token after a function is read while the function's table is still open.
    TableClosedLate = "table-closed-late", 2;
    /// The names of an initialiser are read as if they were being declared, so they miss the globals.
    InitialiserDeclares = "initialiser-declares", 2;
    /// The table lists the types of the parameters from last to first.
    ParameterTypesReversed = "parameter-types-reversed", 2;
    /// The table gives `(void)` as one parameter.
    VoidCountsAsParameter = "void-counts-as-parameter", 1;

    // The checker.
    /// Only the types of the first two arguments are checked.
    ThirdArgumentUnchecked = "third-argument-unchecked", 2;
    /// Arguments beyond the last parameter are ignored.
    ExtraArgumentsAccepted = "extra-arguments-accepted", 1;
    /// A call with no arguments is not compared with the parameters.
    EmptyCallUnchecked = "empty-call-unchecked", 1;
    /// All calls share one list, so a call in an argument wipes out the arguments before it.
    InnerCallClearsArguments = "inner-call-clears-arguments", 2;
    /// A function gets its parameters only after its body, so it cannot pass arguments to itself.
    RecursionRefused = "recursion-refused", 2;
    /// The bare name of a function is a value of its return type.
    FunctionIsItsResult = "function-is-its-result", 1;
    /// The return type outlives its function, so a later `return` may stand outside it.
    ReturnAfterFunctionAccepted = "return-after-function-accepted", 2;
    /// The type of a `return` inside a loop or a `switch` is not checked.
    NestedReturnUnchecked = "nested-return-unchecked", 2;
    /// A function with a type may return nothing.
    BareReturnAccepted = "bare-return-accepted", 1;
    /// A function with a type must have a `return`.
    ReturnRequired = "return-required", 1;
    /// A flag stands for the nesting of loops, so `break` is refused after an inner one.
    InnerLoopForbidsBreak = "inner-loop-forbids-break", 2;
    /// The end of a `switch` is not recorded, so a later `break` may stand outside it.
    BreakAfterSwitchAccepted = "break-after-switch-accepted", 2;
    /// The errors of type in an `else` block are not passed up.
    ElseErrorsLost = "else-errors-lost", 2;
    /// The errors of type under `default` are not passed up.
    DefaultErrorsLost = "default-errors-lost", 2;
    /// The condition of a `do` loop may have any type.
    DoConditionUnchecked = "do-condition-unchecked", 1;
    /// A `switch` takes any number.
    SwitchTakesFloat = "switch-takes-float", 1;
    /// A float may be initialised with an int.
    IntWidensInInitialiser = "int-widens-in-initialiser", 1;
    /// A boolean may be read.
    ReadTakesBoolean = "read-takes-boolean", 1;
    /// `write` refuses only booleans, so it takes a call that returns nothing.
    WriteTakesVoid = "write-takes-void", 2;
    /// `==` and `!=` take any two values of one type.
    EqualityTakesAnyPair = "equality-takes-any-pair", 1;
    /// `%=` is checked like `/=`.
    RemainderAssignTakesFloats = "remainder-assign-takes-floats", 2;
    /// In a chain of operators of one level, only the first pair of operands is checked.
    ThirdOperandUnchecked = "third-operand-unchecked", 2;
    /// A number with a sign is always an int.
    SignGivesInt = "sign-gives-int", 2;
    /// Inside an expression, a postfix increment takes a variable of any type.
    PostfixOperandUnchecked = "postfix-operand-unchecked", 2;
}
