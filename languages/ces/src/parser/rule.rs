//! The productions of both dialects, by the labels that their grammar files give them.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[rustfmt::skip]
pub(crate) enum Rule {
    Program, MoreConstants, NoConstants, ItemType, ItemVector, ItemInteger, ItemVoid, NoItems,
    IntegerVariables, IntegerFunction, VoidFunction, Principal, Type, LiteralConstant,
    SymbolicConstant, Variables, Declarators, Initialiser, NoInitialiser, MoreVariables,
    NoMoreVariables, Function, Parameters, NoParameters, MoreParameters, NoMoreParameters,
    IntegerParameter, VectorParameter, Block, MoreTypes, NoTypes, BodyInteger, BodyName,
    BodyUnnamed, EmptyBody, AfterNameVariables, AfterNameStatement, MoreStatements,
    NoStatements, NamedStatement, UnnamedStatement, NameStatement, Assign, PlusAssign,
    NoAssignment, ExpressionStatement, BlockStatement, Return, If, While, Switch, WriteText,
    WriteNumber, Else, NoElse, Case, MoreCases, Default, NoMoreCases, Value, NoValue, Text,
    NoText, Expression, And, NoAnd, Equality, Equal, NoEqual, Comparison, Less, NoLess, Sum,
    Plus, NoPlus, Product, Times, NoTimes, Operators, NamedOperand, AtomOperand, Number,
    Parenthesised, Not, Call, Reference, Index, NoIndex, Increment, NoIncrement, Arguments,
    NoArguments, MoreArguments, NoMoreArguments, FunctionsInteger, FunctionsVoid, CallStatement,
    UpdateStatement, IncrementStatement,
}
