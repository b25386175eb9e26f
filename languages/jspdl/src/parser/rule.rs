//! The productions, by the labels that `grammar.txt` gives them.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[rustfmt::skip]
pub(crate) enum Rule {
    StartStatement, StartFunction, End, StringLiteral, Integer, RealLiteral, True, False,
    PreIncrement, PreDecrement, PostIncrement, PostDecrement, ValueExpression, PrefixExpression,
    Not, Negative, Positive, Greater, And, Remainder, Plus, Minus, Times, Divide, Equal,
    NotEqual, Less, LessEqual, GreaterEqual, Or, NoOperator, Named, Constant, Parenthesised,
    Call, PostfixValue, Variable, Assigned, PlusAssign, MinusAssign, StarAssign, SlashAssign,
    PercentAssign, AndAssign, OrAssign, Declaration, Initialiser, NoInitialiser, Int, String,
    Boolean, Float, ReturnsValue, ReturnsNothing, Output, Input, IfStatement,
    DeclarationStatement, Do, DoCondition, While, For, Switch, SimpleStatement, NameStatement,
    InOut, Return, PrefixStatement, Break, MoreStatements, NoStatements, If, IfBlock, IfSimple,
    Else, NoElse, ForName, ForPrefix, ForNothing, ForAssign, ForCompound, ForPostfix, Case,
    Default, NoCases, Arguments, NoArguments, MoreArguments, NoMoreArguments, ReturnValue,
    NoReturnValue, AssignStatement, CallStatement, CompoundStatement, PostfixStatement,
    Function, Parameters, VoidParameters, NoParameters, MoreParameters, NoMoreParameters,
    /// A step from one level of precedence to another, which the grammar does not have.
    Precedence,
}
