//! The AST as an artefact.

use pl1_core::{Ident, List, NodeId, Tree};

use crate::ast::{
    Ast, Block, ExprId, ExprKind, Item, Program, Range, Stmt, StmtKind, Variable, WrittenType,
};

pub(crate) fn program(ast: &Ast, program: &Program) -> Tree {
    let mut outline = Outline { ast, tree: Tree::new("program", program.name.span) };
    outline.tree.add_text(Tree::ROOT, "name", program.name.span);
    for item in &ast[program.items] {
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
            Item::Variable(variable) => self.variable(Tree::ROOT, "variable", variable),
            Item::Subprogram(subprogram) => {
                let kind = subprogram.result.map_or("procedure", |_| "function");
                let node = self.tree.add_text(Tree::ROOT, kind, subprogram.name.span);
                self.variables(node, "parameter", subprogram.parameters);
                if let Some((written, _)) = subprogram.result {
                    self.written_type(node, written);
                }
                self.variables(node, "variable", subprogram.locals);
                self.block(node, "block", subprogram.body);
                if let Some((_, value)) = subprogram.result {
                    self.operation(node, "return", &[value]);
                }
            }
            Item::Process(process) => {
                let node = self.tree.add_text(Tree::ROOT, "process", process.name.span);
                if let Some(range) = process.range {
                    self.range(node, range);
                }
                self.variables(node, "variable", process.locals);
                self.block(node, "block", process.body);
            }
            Item::Error => _ = self.tree.branch(Tree::ROOT, "error"),
        }
    }

    fn variables(&mut self, parent: NodeId, kind: &str, variables: List<Variable>) {
        for variable in &self.ast[variables] {
            self.variable(parent, kind, variable);
        }
    }

    fn variable(&mut self, parent: NodeId, kind: &str, variable: &Variable) {
        let node = self.tree.add_text(parent, kind, variable.name.span);
        self.written_type(node, variable.written_type);
        self.expressions(node, variable.initial.as_slice());
    }

    fn written_type(&mut self, parent: NodeId, written: WrittenType) {
        match written {
            WrittenType::Basic(basic) => self.tree.branch(parent, basic.keyword()),
            WrittenType::Array { size, element } => {
                let node = self.operation(parent, "array", &[size]);
                self.tree.branch(node, element.keyword())
            }
            WrittenType::Semaphore => self.tree.branch(parent, "semaphore"),
            WrittenType::Dprocess => self.tree.branch(parent, "dprocess"),
        };
    }

    fn range(&mut self, parent: NodeId, range: Range) {
        self.named(parent, "range", range.index, &[range.from, range.to]);
    }

    fn block(&mut self, parent: NodeId, kind: &str, block: Block) {
        let node = self.tree.branch(parent, kind);
        for statement in &self.ast[block] {
            self.statement(node, statement);
        }
    }

    fn statement(&mut self, parent: NodeId, statement: &Stmt) {
        match statement.kind {
            StmtKind::Assign { target, value } => {
                _ = self.operation(parent, "assign", &[target, value])
            }
            StmtKind::Call { name, arguments } => {
                self.named(parent, "call", name, &self.ast[arguments])
            }
            StmtKind::If { condition, then, otherwise } => {
                let node = self.operation(parent, "if", &[condition]);
                self.block(node, "then", then);
                if !otherwise.is_empty() {
                    self.block(node, "else", otherwise);
                }
            }
            StmtKind::While { condition, body } => {
                let node = self.operation(parent, "while", &[condition]);
                self.block(node, "block", body);
            }
            StmtKind::For { range, body } => {
                let node = self.tree.add(parent, "for", statement.span);
                self.range(node, range);
                self.block(node, "block", body);
            }
            StmtKind::Atomic(block) => self.block(parent, "atomic", block),
            StmtKind::Cobegin(block) => self.block(parent, "cobegin", block),
            StmtKind::Fork(name) => self.named(parent, "fork", name, &[]),
            StmtKind::Join(Some(name)) => self.named(parent, "join", name, &[]),
            StmtKind::Join(None) => _ = self.tree.add(parent, "join", statement.span),
            StmtKind::Wait(name) => self.named(parent, "wait", name, &[]),
            StmtKind::Signal(name) => self.named(parent, "signal", name, &[]),
            StmtKind::Sleep(time) => _ = self.operation(parent, "sleep", &[time]),
            StmtKind::Print(values) => _ = self.operation(parent, "print", &self.ast[values]),
            StmtKind::Error => _ = self.tree.add(parent, "error", statement.span),
        }
    }

    fn expression(&mut self, parent: NodeId, id: ExprId) {
        let expression = &self.ast[id];
        match expression.kind {
            ExprKind::Literal(_) => _ = self.tree.add_text(parent, "literal", expression.span),
            ExprKind::Name(name) => self.named(parent, "name", name, &[]),
            ExprKind::Element { array, index } => self.named(parent, "element", array, &[index]),
            ExprKind::Call { name, arguments } => {
                self.named(parent, "call", name, &self.ast[arguments])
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
            ExprKind::Error => _ = self.tree.add(parent, "error", expression.span),
        }
    }

    fn expressions(&mut self, parent: NodeId, expressions: &[ExprId]) {
        for &expression in expressions {
            self.expression(parent, expression);
        }
    }

    fn operation(&mut self, parent: NodeId, kind: &str, operands: &[ExprId]) -> NodeId {
        let node = self.tree.branch(parent, kind);
        self.expressions(node, operands);
        node
    }

    fn named(&mut self, parent: NodeId, kind: &str, name: Ident, operands: &[ExprId]) {
        let node = self.tree.add_text(parent, kind, name.span);
        self.expressions(node, operands);
    }
}
