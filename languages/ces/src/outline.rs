//! The AST as an artefact.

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
            Item::Error => _ = self.tree.branch(Tree::ROOT, "error"),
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
                    self.governed(
                        node,
                        case.label.map_or("default", |_| "case"),
                        case.label,
                        case.body,
                    );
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
            Stmt::Error => _ = self.tree.branch(parent, "error"),
        }
    }

    fn branch(&mut self, parent: NodeId, kind: &str, branch: &Branch) {
        self.governed(parent, kind, Some(branch.condition), branch.body);
    }

    fn governed(&mut self, parent: NodeId, kind: &str, head: Option<ExprId>, body: Id<Stmt>) {
        let node = self.tree.branch(parent, kind);
        self.expressions(node, head);
        self.statement(node, &self.ast[body]);
    }

    fn expressions(&mut self, parent: NodeId, expressions: impl IntoIterator<Item = ExprId>) {
        for expression in expressions {
            self.expression(parent, expression);
        }
    }

    fn expression(&mut self, parent: NodeId, id: ExprId) {
        let (ast, tree, span) = (self.ast, &mut self.tree, self.ast[id].span());
        let (node, operands) = match &ast[id] {
            Expr::Number(..) => (tree.add_text(parent, "number", span), &[][..]),
            Expr::Name(_) => (tree.add_text(parent, "name", span), &[][..]),
            Expr::Element(element, _) => {
                let Element { vector, index } = &ast[*element];
                (tree.add_text(parent, "element", vector.span), std::slice::from_ref(index))
            }
            Expr::Call(call, _) => {
                let Call { function, arguments } = &ast[*call];
                (tree.add_text(parent, "call", function.span), &ast[*arguments])
            }
            Expr::Increment(target, _) => {
                (tree.add(parent, "increment", span), std::slice::from_ref(target))
            }
            Expr::Not(operand, _) => (tree.add(parent, "not", span), std::slice::from_ref(operand)),
            Expr::Chain(chain, _) => {
                let chain = ast[*chain];
                for (parent, operand) in tree.add_chain(parent, chain.first, &ast[chain.links]) {
                    self.expression(parent, operand);
                }
                return;
            }
            Expr::Error(_) => (tree.add(parent, "error", span), &[][..]),
        };
        self.expressions(node, operands.iter().copied());
    }
}
