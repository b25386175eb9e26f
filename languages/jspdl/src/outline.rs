//! The AST as an artefact.

use pl1_core::{Ident, NodeId, Span, Tree};

use crate::ast::{Ast, Block, ExprId, ExprKind, Fixity, Stmt, Variable};
use crate::lexer::Kind;

pub(crate) fn program(ast: &Ast, program: Block) -> Tree {
    let mut outline = Outline { ast, tree: Tree::new("program", Span::default()) };
    outline.statements(Tree::ROOT, program);
    outline.tree
}

struct Outline<'a> {
    ast: &'a Ast,
    tree: Tree,
}

impl Outline<'_> {
    fn statements(&mut self, parent: NodeId, block: Block) {
        for &statement in &self.ast[block] {
            self.statement(parent, statement);
        }
    }

    fn block(&mut self, parent: NodeId, kind: &str, block: Block) -> NodeId {
        let node = self.tree.branch(parent, kind);
        self.statements(node, block);
        node
    }

    fn variable(&mut self, parent: NodeId, kind: &str, variable: Variable) -> NodeId {
        let node = self.tree.add_text(parent, kind, variable.name.span);
        self.tree.branch(node, variable.data_type.name());
        node
    }

    fn statement(&mut self, parent: NodeId, statement: Stmt) {
        match statement {
            Stmt::Function(id) => {
                let function = &self.ast[id];
                let node = self.variable(
                    parent,
                    "function",
                    Variable { name: function.name, data_type: function.returns },
                );
                for &parameter in &self.ast[function.parameters] {
                    self.variable(node, "parameter", parameter);
                }
                self.block(node, "block", function.body);
            }
            Stmt::Declare { variable, initial } => {
                let node = self.variable(parent, "variable", variable);
                self.expressions(node, initial.as_slice());
            }
            Stmt::Assign { target, operator, value } => {
                let node = self.tree.add_text(parent, "assign", operator.span);
                self.name(node, target);
                self.expression(node, value);
            }
            Stmt::Expr(expression) => self.expression(parent, expression),
            Stmt::Output { value, .. } => _ = self.operation(parent, "output", value),
            Stmt::Input { target, .. } => _ = self.tree.add_text(parent, "input", target.span),
            Stmt::Return { keyword, value } => {
                let node = self.tree.add(parent, "return", keyword);
                self.expressions(node, value.as_slice());
            }
            Stmt::Break(keyword) => _ = self.tree.add(parent, "break", keyword),
            Stmt::If { condition, then, otherwise } => {
                let node = self.operation(parent, "if", condition);
                self.block(node, "then", then);
                if !otherwise.is_empty() {
                    self.block(node, "else", otherwise);
                }
            }
            Stmt::While { condition, body } => {
                let node = self.operation(parent, "while", condition);
                self.block(node, "block", body);
            }
            Stmt::Do { body, condition } => {
                let node = self.tree.branch(parent, "do");
                self.block(node, "block", body);
                self.expression(node, condition);
            }
            Stmt::For { start, condition, step, body } => {
                let node = self.tree.branch(parent, "for");
                self.block(node, "start", start);
                self.expression(node, condition);
                self.block(node, "step", step);
                self.block(node, "block", body);
            }
            Stmt::Switch { subject, cases } => {
                let switch = self.operation(parent, "switch", subject);
                for case in &self.ast[cases] {
                    let node = match case.label {
                        Some(label) => self.tree.add_text(switch, "case", label),
                        None => self.tree.branch(switch, "default"),
                    };
                    self.statements(node, case.body);
                }
            }
            Stmt::Error => _ = self.tree.branch(parent, "error"),
        }
    }

    fn expression(&mut self, parent: NodeId, id: ExprId) {
        let span = self.ast[id].span;
        match self.ast[id].kind {
            ExprKind::Literal(_) => _ = self.tree.add_text(parent, "literal", span),
            ExprKind::Name(name) => self.name(parent, name),
            ExprKind::Call { function, arguments } => {
                let node = self.tree.add_text(parent, "call", function.span);
                self.expressions(node, &self.ast[arguments]);
            }
            ExprKind::Increment { target, operator, fixity } => {
                let when = if fixity == Fixity::Prefix { "pre" } else { "post" };
                let what = if operator == Kind::Increment { "increment" } else { "decrement" };
                self.tree.add_text(parent, &format!("{when}-{what}"), target.span);
            }
            ExprKind::Unary { operator, operand } => {
                let node = self.tree.add_text(parent, "unary", operator.span);
                self.expression(node, operand);
            }
            ExprKind::Chain(chain) => {
                for (parent, operand) in
                    self.tree.add_chain(parent, chain.first, &self.ast[chain.links])
                {
                    self.expression(parent, operand);
                }
            }
            ExprKind::Error => _ = self.tree.add(parent, "error", span),
        }
    }

    fn expressions(&mut self, parent: NodeId, expressions: &[ExprId]) {
        for &expression in expressions {
            self.expression(parent, expression);
        }
    }

    fn operation(&mut self, parent: NodeId, kind: &str, operand: ExprId) -> NodeId {
        let node = self.tree.branch(parent, kind);
        self.expression(node, operand);
        node
    }

    fn name(&mut self, parent: NodeId, name: Ident) {
        self.tree.add_text(parent, "name", name.span);
    }
}
