//! Copies the AST into a [`Tree`], the one shape that `--emit ast` can print for any language.

use pl1_core::{Id, List, NodeId, Span, Tree};

use crate::ast::{Ast, Branch, Call, Element, Expr, ExprId, Item, Program, Stmt, TypeName};

pub(crate) fn program(ast: &Ast, program: Program) -> Tree {
    let mut outline = Outline { ast, tree: Tree::new("program", Span::default()) };
    for item in &ast[program] {
        outline.item(item);
    }
    outline.tree
}

struct Outline<'a> {
    ast: &'a Ast,
    tree: Tree,
}

impl Outline<'_> {
    fn item(&mut self, item: &Item) {
        match item {
            Item::Constant { name, value } => {
                let node = self.tree.add_text(Tree::ROOT, "constant", name.span);
                self.expression(node, *value);
            }
            Item::Declaration(declaration) => self.statement(Tree::ROOT, declaration),
            Item::Function(function) => {
                let node = self.tree.add_text(Tree::ROOT, "function", function.name.span);
                self.tree.branch(node, function.returns.keyword());
                for parameter in &self.ast[function.parameters] {
                    let node = self.tree.add_text(node, "parameter", parameter.name.span);
                    self.type_name(node, parameter.type_name);
                }
                self.block(node, function.body);
            }
            Item::Error => {
                self.tree.branch(Tree::ROOT, "error");
            }
        }
    }

    fn type_name(&mut self, parent: NodeId, type_name: TypeName) {
        match type_name {
            TypeName::Entero => self.tree.branch(parent, "entero"),
            TypeName::Vector(name) => self.tree.add_text(parent, "vector", name.span),
        };
    }

    fn block(&mut self, parent: NodeId, block: List<Stmt>) {
        let node = self.tree.branch(parent, "block");
        for statement in &self.ast[block] {
            self.statement(node, statement);
        }
    }

    fn statement(&mut self, parent: NodeId, statement: &Stmt) {
        match *statement {
            Stmt::Type(id) => {
                let node = self.tree.add_text(parent, "type", self.ast[id].name.span);
                self.expression(node, self.ast[id].size);
            }
            Stmt::Variables { type_name, variables } => {
                let node = self.tree.branch(parent, "variables");
                self.type_name(node, type_name);
                for variable in &self.ast[variables] {
                    let node = self.tree.add_text(node, "variable", variable.name.span);
                    self.expressions(node, variable.initial);
                }
            }
            Stmt::Block(block) => self.block(parent, block),
            Stmt::Assign { target, operator, value } => {
                let node = self.tree.add_text(parent, "assign", operator.span);
                self.expressions(node, [target, value]);
            }
            Stmt::Expr(expression) => self.expression(parent, expression),
            Stmt::Return { keyword, value } => {
                let node = self.tree.add(parent, "return", keyword);
                self.expressions(node, value);
            }
            Stmt::If { branches, otherwise } => {
                let node = self.tree.branch(parent, "if");
                for branch in &self.ast[branches] {
                    self.branch(node, "branch", branch);
                }
                if let Some(body) = otherwise {
                    self.governed(node, "else", None, body);
                }
            }
            Stmt::While(ref branch) => self.branch(parent, "while", branch),
            Stmt::Switch { subject, cases } => {
                let node = self.tree.branch(parent, "switch");
                self.expression(node, subject);
                for case in &self.ast[cases] {
                    let kind = if case.label.is_some() { "case" } else { "default" };
                    self.governed(node, kind, case.label, case.body);
                }
            }
            Stmt::WriteText(string) => {
                let node = self.tree.branch(parent, "write-text");
                if let Some(string) = string {
                    self.tree.add_text(node, "string", string);
                }
            }
            Stmt::WriteNumber(number) => {
                let node = self.tree.branch(parent, "write-number");
                self.expressions(node, number);
            }
            Stmt::Error => {
                self.tree.branch(parent, "error");
            }
        }
    }

    fn branch(&mut self, parent: NodeId, kind: &str, branch: &Branch) {
        self.governed(parent, kind, Some(branch.condition), branch.body);
    }

    /// Adds a node whose children are a condition or a label, if it has one, and then a statement.
    fn governed(&mut self, parent: NodeId, kind: &str, head: Option<ExprId>, body: Id<Stmt>) {
        let node = self.tree.branch(parent, kind);
        self.expressions(node, head);
        self.statement(node, &self.ast[body]);
    }

    /// Adds each of `expressions`. An `Option` counts as a list of one or of none.
    fn expressions(&mut self, parent: NodeId, expressions: impl IntoIterator<Item = ExprId>) {
        for expression in expressions {
            self.expression(parent, expression);
        }
    }

    fn expression(&mut self, parent: NodeId, id: ExprId) {
        let ast = self.ast;
        match ast[id] {
            Expr::Number(_, span) => {
                self.tree.add_text(parent, "number", span);
            }
            Expr::Name(name) => {
                self.tree.add_text(parent, "name", name.span);
            }
            Expr::Element(element, _) => {
                let Element { vector, index } = ast[element];
                let node = self.tree.add_text(parent, "element", vector.span);
                self.expression(node, index);
            }
            Expr::Call(call, _) => {
                let Call { function, arguments } = ast[call];
                let node = self.tree.add_text(parent, "call", function.span);
                self.expressions(node, ast[arguments].iter().copied());
            }
            Expr::Increment(target, span) => {
                let node = self.tree.add(parent, "increment", span);
                self.expression(node, target);
            }
            Expr::Not(operand, span) => {
                let node = self.tree.add(parent, "not", span);
                self.expression(node, operand);
            }
            Expr::Chain(chain, _) => {
                let chain = ast[chain];
                for (node, operand) in self.tree.add_chain(parent, chain.first, &ast[chain.links]) {
                    self.expression(node, operand);
                }
            }
            Expr::Error(span) => {
                self.tree.add(parent, "error", span);
            }
        }
    }
}
