//! The productions, by the labels that `grammar.txt` gives them.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[rustfmt::skip]
pub(crate) enum Rule {
    Program, Semicolon, NoSemicolon, MoreVariables, NoVariables, Initialiser, NoInitialiser,
    DataType, Semaphore, Dprocess, BasicType, Array, Integer, Real, Char, String, Boolean,
    Procedure, Function, NoSubprograms, Parameters, NoParameters, MoreParameters,
    NoMoreParameters, Parameter, FunctionBody, MoreProcesses, NoProcesses, Process, Range,
    NoRange, SequentialProcess, ParallelProcess, Block, Cobegin, MoreStatements, NoStatements,
    NameStatement, If, While, For, Atomic, CobeginStatement, Fork, Join, Wait, Signal, Sleep,
    Print, CallStatement, Assign, Else, NoElse, JoinOne, JoinAll, Expression, Or, NoOr,
    Conjunction, And, NoAnd, Not, Comparison, Less, LessEqual, Greater, GreaterEqual, Equal,
    NotEqual, NoComparisons, ComparedSum, ComparedNot, Sum, Plus, Minus, NoTerms, Product,
    Times, Divide, Remainder, NoFactors, Negative, Named, Parenthesised, IntegerLiteral,
    RealLiteral, StringLiteral, CharLiteral, True, False, Call, Reference, Index, NoIndex,
    Arguments, NoArguments, MoreArguments, NoMoreArguments,
}
