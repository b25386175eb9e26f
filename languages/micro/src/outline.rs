//! The AST as an artefact.

use pl1_core::{NodeId, Span, Tree};

use crate::ast::{Ast, Expr, ExprId, Program, Stmt};

pub(crate) fn program(ast: &Ast, program: Program) -> Tree {
    let mut tree = Tree::new("program", Span::default());
    if let Some(name) = program.name {
        tree.add_text(Tree::ROOT, "name", name);
    }
    for statement in program.items(ast) {
        match statement {
            Stmt::Declare(name) => {
                let node = tree.branch(Tree::ROOT, "declare");
                tree.add_text(node, "name", name.span);
            }
            Stmt::Assign { target, value } => {
                let node = tree.branch(Tree::ROOT, "assign");
                tree.add_text(node, "name", target.span);
                expression(ast, &mut tree, node, value);
            }
            Stmt::Read(names) => {
                let node = tree.branch(Tree::ROOT, "read");
                for name in &ast[names] {
                    tree.add_text(node, "name", name.span);
                }
            }
            Stmt::Write(values) => {
                let node = tree.branch(Tree::ROOT, "write");
                for &value in &ast[values] {
                    expression(ast, &mut tree, node, value);
                }
            }
        }
    }
    tree
}

fn expression(ast: &Ast, tree: &mut Tree, parent: NodeId, id: ExprId) {
    match ast[id] {
        Expr::Variable(name) => _ = tree.add_text(parent, "name", name.span),
        Expr::Constant(digits) => _ = tree.add_text(parent, "number", digits),
        Expr::Negative { sign, operand } => {
            let node = tree.add_text(parent, "unary", sign);
            expression(ast, tree, node, operand);
        }
        Expr::Chain(chain) => {
            for (parent, operand) in tree.add_chain(parent, chain.first, &ast[chain.links]) {
                expression(ast, tree, parent, operand);
            }
        }
        Expr::Error => _ = tree.branch(parent, "error"),
    }
}
