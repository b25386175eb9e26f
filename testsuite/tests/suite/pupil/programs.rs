//! Right programs in the JS-PDL of 2025, made at random, and slips of one token in them.

use fastrand::Rng;

const TYPES: [&str; 4] = ["int", "float", "boolean", "string"];

/// Words that a slip may bring in, besides those of the program.
const STRAYS: [&str; 16] = [
    "$", "&", "'open", "/*", "32768", "3.", "nuevo", "'text'", "true", "2.5", "else", "break",
    "return", "void", "{", "}",
];

#[derive(Clone)]
struct Function {
    name: String,
    result: &'static str,
    parameters: Vec<&'static str>,
}

struct Writer<'r> {
    random: &'r mut Rng,
    /// The names in scope, with their types.
    variables: Vec<(String, &'static str)>,
    functions: Vec<Function>,
    /// The result of the function that is being written.
    result: Option<&'static str>,
    names: usize,
}

/// The tokens of a right program.
pub(super) fn right(random: &mut Rng) -> Vec<String> {
    let items = random.usize(1..6);
    let mut writer =
        Writer { random, variables: Vec::new(), functions: Vec::new(), result: None, names: 0 };
    let mut text = String::new();
    for _ in 0..items {
        text += &if writer.random.u8(..4) == 0 { writer.function() } else { writer.statement(2) };
        text.push(' ');
    }
    text.split_whitespace().map(String::from).collect()
}

/// Drops, doubles, moves, replaces or adds one token.
pub(super) fn slip(tokens: &mut Vec<String>, random: &mut Rng) {
    let at = random.usize(..tokens.len());
    let other = if random.bool() {
        tokens[random.usize(..tokens.len())].clone()
    } else {
        STRAYS[random.usize(..STRAYS.len())].to_owned()
    };
    match random.u8(..6) {
        0 => drop(tokens.remove(at)),
        1 => tokens.insert(at, tokens[at].clone()),
        2 => tokens.swap(at, at.saturating_sub(1)),
        3 => tokens.insert(at, other),
        _ => tokens[at] = other,
    }
}

/// Lines break after each statement, and in some programs anywhere.
pub(super) fn lay_out(tokens: &[String], random: &mut Rng) -> String {
    let is_ragged = random.bool();
    let mut text = String::new();
    for token in tokens {
        let ends_line = [";", "{", "}"].contains(&&**token) || (is_ragged && random.u8(..3) == 0);
        text += token;
        text += if ends_line { ["\n", "\n", "\n\n", " // c\n"][random.usize(..4)] } else { " " };
    }
    text
}

impl Writer<'_> {
    fn one_of(&mut self, words: &[&'static str]) -> &'static str {
        words[self.random.usize(..words.len())]
    }

    fn new_name(&mut self) -> String {
        self.names += 1;
        format!("n{}", self.names)
    }

    fn declare(&mut self, type_name: &'static str) -> String {
        let name = self.new_name();
        self.variables.push((name.clone(), type_name));
        format!("{type_name} {name}")
    }

    /// The name `loose` is never declared, which makes it a global integer.
    fn variable(&mut self, type_name: &str) -> Option<String> {
        let declared = self.variables.iter().filter(|(_, it)| *it == type_name);
        let mut names: Vec<&str> = declared.map(|(name, _)| &**name).collect();
        if type_name == "int" {
            names.push("loose");
        }
        self.random.choice(names).map(String::from)
    }

    fn function(&mut self) -> String {
        let globals = self.variables.len();
        let name = self.new_name();
        let result = self.one_of(&["void", "int", "float", "boolean", "string"]);
        let parameters: Vec<_> = (0..self.random.u8(..3)).map(|_| self.one_of(&TYPES)).collect();
        let mut list = parameters.iter().map(|it| self.declare(it)).collect::<Vec<_>>().join(" , ");
        if list.is_empty() {
            list += "void";
        }
        self.functions.push(Function { name: name.clone(), result, parameters });
        self.result = Some(result);
        let body = self.statements(2);
        self.result = None;
        self.variables.truncate(globals);
        format!("function {result} {name} ( {list} ) {{ {body} }}")
    }

    fn statements(&mut self, depth: u8) -> String {
        (0..self.random.u8(..3)).map(|_| self.statement(depth - 1) + " ").collect()
    }

    fn statement(&mut self, depth: u8) -> String {
        let test = self.expression("boolean", 1);
        let type_name = self.one_of(&TYPES);
        match self.random.u8(..if depth == 0 { 6 } else { 11 }) {
            0 => format!("let {} ;", self.declare(type_name)),
            1 => {
                let value = self.expression(type_name, 2);
                format!("let {} = {value} ;", self.declare(type_name))
            }
            2 => format!("if ( {test} ) {}", self.simple()),
            3..6 => self.simple(),
            6 => format!("while ( {test} ) {{ {} break ; }}", self.statements(depth)),
            7 => format!("do {{ {} }} while ( {test} ) ;", self.statements(depth)),
            8 => format!("for ( loose = 0 ; {test} ; loose ++ ) {{ {} }}", self.statements(depth)),
            9 => {
                let [then, other] = [(); 2].map(|()| self.statements(depth));
                format!("if ( {test} ) {{ {then} }} else {{ {other} }}")
            }
            _ => {
                let value = self.expression("int", 1);
                let [one, other] = [(); 2].map(|()| self.statements(depth));
                format!("switch ( {value} ) {{ case 1 : {one} break ; default : {other} }}")
            }
        }
    }

    fn simple(&mut self) -> String {
        let type_name = self.one_of(&["int", "float", "string"]);
        let value = self.expression(type_name, 2);
        let callee = self.random.choice(&self.functions).cloned();
        match (self.random.u8(..6), self.variable(type_name), callee, self.result) {
            (0, Some(name), ..) => format!("read {name} ;"),
            (1 | 2, Some(name), ..) => format!("{name} = {value} ;"),
            (3, _, Some(callee), _) => format!("{} ;", self.call(&callee, 1)),
            (4, .., Some("void")) => "return ;".into(),
            (4, .., Some(result)) => format!("return {} ;", self.expression(result, 1)),
            (5, Some(name), ..) if type_name == "int" => format!("{name} += {value} ;"),
            _ => format!("write {value} ;"),
        }
    }

    fn call(&mut self, callee: &Function, depth: u8) -> String {
        let arguments = callee.parameters.iter().map(|it| self.expression(it, depth));
        format!("{} ( {} )", callee.name, arguments.collect::<Vec<_>>().join(" , "))
    }

    fn expression(&mut self, type_name: &'static str, depth: u8) -> String {
        let callees = self.functions.iter().filter(|it| it.result == type_name);
        let callee = self.random.choice(callees.collect::<Vec<_>>()).cloned();
        let (operators, operands): (&[_], _) = match (self.random.u8(..6), type_name, callee) {
            _ if depth == 0 => return self.operand(type_name),
            (0, _, Some(callee)) => return self.call(&callee, depth - 1),
            (1, "boolean", _) => (&["==", "!=", "<", ">", "<=", ">="], "int"),
            (2, "boolean", _) => (&["&&", "||"], type_name),
            (1 | 2, "int" | "float", _) => (&["+", "-", "*", "/"], type_name),
            (3, ..) => return format!("( {} )", self.expression(type_name, depth - 1)),
            _ => return self.operand(type_name),
        };
        let [left, right] = [(); 2].map(|()| self.expression(operands, depth - 1));
        format!("{left} {} {right}", self.one_of(operators))
    }

    fn operand(&mut self, type_name: &str) -> String {
        let literal = self.one_of(match type_name {
            "int" => &["0", "7", "32767"],
            "float" => &["0.5", "12.25"],
            "boolean" => &["true", "false", "! true"],
            _ => &["'error'", "\"a,b>\"", "''"],
        });
        self.variable(type_name).filter(|_| self.random.bool()).unwrap_or(literal.into())
    }
}
