//! The AST as an artefact.

use pl1_core::{List, NodeId, Span, Tree};

use super::ast::{
    Alternative, Ast, Block, Counter, Element, ExprId, ExprKind, Group, Item, Mention, Program,
    Range, Stmt, StmtKind, Subprogram, WrittenType,
};

pub(super) fn program(ast: &Ast, program: &Program) -> Tree {
    let span = program.name.map_or(Span::default(), |name| name.span);
    let mut outline = Outline { ast, tree: Tree::new("program", span) };
    if let Some(name) = program.name {
        outline.tree.add_text(Tree::ROOT, "name", name.span);
    }
    ast[program.items].iter().for_each(|item| outline.item(item));
    outline.tree
}

struct Outline<'a> {
    ast: &'a Ast,
    tree: Tree,
}

impl Outline<'_> {
    fn item(&mut self, item: &Item) {
        match item {
            Item::Constants(constants) => {
                for constant in &self.ast[*constants] {
                    let node = self.tree.add_text(Tree::ROOT, "constant", constant.name.span);
                    self.expression(node, constant.value);
                }
            }
            Item::Variables(groups) => self.groups(Tree::ROOT, "variables", *groups),
            Item::Subprogram(subprogram) => self.subprogram(Tree::ROOT, subprogram),
            Item::Monitor(monitor) => {
                let node = self.tree.add_text(Tree::ROOT, "monitor", monitor.name.span);
                self.groups(node, "variables", monitor.variables);
                for name in &self.ast[monitor.exports] {
                    self.tree.add_text(node, "export", name.span);
                }
                self.ast[monitor.subprograms].iter().for_each(|it| self.subprogram(node, it));
                monitor.start.iter().for_each(|start| self.statement(node, start));
            }
            Item::Process(process) => {
                let node = self.tree.add_text(Tree::ROOT, "process", process.name.span);
                process.members.iter().for_each(|&members| self.counter(node, members));
                self.groups(node, "variables", process.locals);
                self.statement(node, &process.body);
            }
            Item::Main(main) => self.statement(Tree::ROOT, main),
        }
    }

    fn subprogram(&mut self, parent: NodeId, subprogram: &Subprogram) {
        let kind = subprogram.result.map_or("procedure", |_| "function");
        let node = self.tree.add_text(parent, kind, subprogram.name.span);
        self.groups(node, "parameters", subprogram.parameters);
        subprogram.result.iter().for_each(|&result| self.written_type(node, result));
        self.groups(node, "variables", subprogram.locals);
        self.statement(node, &subprogram.body);
    }

    fn groups(&mut self, parent: NodeId, kind: &str, groups: List<Group>) {
        for group in &self.ast[groups] {
            let node =
                self.tree.branch(parent, if group.is_reference { "references" } else { kind });
            for name in &self.ast[group.names] {
                self.tree.add_text(node, "name", name.span);
            }
            self.written_type(node, group.written_type);
            self.expressions(node, group.initial.as_slice());
        }
    }

    fn written_type(&mut self, mut parent: NodeId, written: WrittenType) {
        if !written.dimensions.is_empty() {
            parent = self.tree.add(parent, "array", written.span);
            self.ast[written.dimensions].iter().for_each(|&range| self.range(parent, range));
        }
        match written.element {
            Element::Keyword(keyword) => _ = self.tree.add_text(parent, "type", keyword.span),
            Element::Range(range) => self.range(parent, range),
            Element::Enumeration(names) => {
                let node = self.tree.branch(parent, "enumeration");
                self.ast[names].iter().for_each(|it| _ = self.tree.add_text(node, "name", it.span));
            }
        }
    }

    fn range(&mut self, parent: NodeId, range: Range) {
        self.operation(parent, "range", &[range.from, range.to]);
    }

    fn counter(&mut self, parent: NodeId, Counter { name, range }: Counter) {
        let node = self.tree.add_text(parent, "range", name.span);
        self.expressions(node, &[range.from, range.to]);
    }

    fn statements(&mut self, node: NodeId, block: Block) {
        self.ast[block].iter().for_each(|statement| self.statement(node, statement));
    }

    fn statement(&mut self, parent: NodeId, statement: &Stmt) {
        let ast = self.ast;
        let mut add = |kind| self.tree.add(parent, kind, statement.span);
        match statement.kind {
            StmtKind::Assign { target, value } => {
                _ = self.operation(parent, "assign", &[target, value])
            }
            StmtKind::Call(call) => {
                ast[call].mention().into_iter().for_each(|it| self.mention(parent, "call", it))
            }
            StmtKind::Block(block) | StmtKind::Cobegin(block) | StmtKind::Atomic(block) => {
                let node = add(match statement.kind {
                    StmtKind::Cobegin(_) => "cobegin",
                    StmtKind::Atomic(_) => "atomic",
                    _ => "block",
                });
                self.statements(node, block);
            }
            StmtKind::If { condition, then, otherwise } => {
                let node = self.operation(parent, "if", &[condition]);
                [then].into_iter().chain(otherwise).for_each(|it| self.statement(node, &ast[it]));
            }
            StmtKind::While { condition, body } => {
                let node = self.operation(parent, "while", &[condition]);
                self.statement(node, &ast[body]);
            }
            StmtKind::Repeat { body, condition } => {
                let node = add("repeat");
                self.statements(node, body);
                self.operation(node, "until", &[condition]);
            }
            StmtKind::For { counter, body } => {
                let node = add("for");
                self.counter(node, counter);
                self.statement(node, &ast[body]);
            }
            StmtKind::Select { alternatives, otherwise } => {
                let node = add("select");
                ast[alternatives].iter().for_each(|it| self.alternative(node, it));
                if !otherwise.is_empty() {
                    let node = self.tree.branch(node, "else");
                    self.statements(node, otherwise);
                }
            }
            StmtKind::Fork(name) => _ = self.tree.add_text(parent, "fork", name.span),
            StmtKind::Join(Some(name)) => _ = self.tree.add_text(parent, "join", name.span),
            StmtKind::Join(None) => _ = add("join"),
            StmtKind::Return(value) => {
                let node = add("return");
                self.expressions(node, value.as_slice());
            }
            StmtKind::Sleep(time) => _ = self.operation(parent, "sleep", &[time]),
            StmtKind::Print(values) => {
                let node = add("print");
                self.expressions(node, &ast[values]);
            }
            StmtKind::Null => _ = add("null"),
        }
    }

    fn alternative(&mut self, parent: NodeId, alternative: &Alternative) {
        let node = self.tree.add(parent, "when", alternative.span);
        alternative.copies.iter().for_each(|&copies| self.counter(node, copies));
        self.expressions(node, alternative.condition.as_slice());
        alternative.reception.iter().for_each(|it| _ = self.operation(node, "receive", it));
        self.statements(node, alternative.body);
    }

    fn expression(&mut self, parent: NodeId, id: ExprId) {
        let expression = &self.ast[id];
        match expression.kind {
            ExprKind::Literal(_) => _ = self.tree.add_text(parent, "literal", expression.span),
            ExprKind::Mention(it) if it.arguments.is_some() => self.mention(parent, "call", it),
            ExprKind::Mention(it) if it.indices.is_empty() => self.mention(parent, "name", it),
            ExprKind::Mention(it) => self.mention(parent, "element", it),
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
            ExprKind::List(values) => _ = self.operation(parent, "list", &self.ast[values]),
            ExprKind::Error => _ = self.tree.add(parent, "error", expression.span),
        }
    }

    fn mention(&mut self, parent: NodeId, kind: &str, mention: Mention) {
        let node = self.tree.add_text(parent, kind, mention.name.span);
        mention.owner.iter().for_each(|&owner| _ = self.operation(node, "of", &[owner]));
        self.expressions(node, &self.ast[mention.indices]);
        self.expressions(node, &self.ast[mention.arguments.unwrap_or_default()]);
    }

    fn expressions(&mut self, parent: NodeId, expressions: &[ExprId]) {
        expressions.iter().for_each(|&expression| self.expression(parent, expression));
    }

    fn operation(&mut self, parent: NodeId, kind: &str, operands: &[ExprId]) -> NodeId {
        let node = self.tree.branch(parent, kind);
        self.expressions(node, operands);
        node
    }
}
