//! The AST as an artefact.

use pl1_core::{List, NodeId, Span, Tree};

use crate::ast::{
    Action, ActionKind, Ast, Call, Definition, Destination, ExprId, ExprKind, Group, Member, Part,
    Range, Selector, SortDefinition, SortForm, Transition, Trigger, Unit,
};
use crate::lexer::Kind;

pub(crate) fn specification(ast: &Ast, definitions: List<Definition>) -> Tree {
    let mut outline = Outline { ast, tree: Tree::new("specification", Span::default()) };
    ast[definitions].iter().for_each(|definition| outline.definition(Tree::ROOT, definition));
    outline.tree
}

struct Outline<'a> {
    ast: &'a Ast,
    tree: Tree,
}

fn word(kind: Kind) -> String {
    kind.describe().name.to_ascii_lowercase()
}

impl Outline<'_> {
    fn definition(&mut self, parent: NodeId, definition: &Definition) {
        match definition {
            Definition::Unit(unit) => self.unit(parent, unit),
            Definition::Reference { kind, path, .. } => {
                self.leaves(parent, &format!("{}-reference", word(*kind)), [path.name])
            }
            Definition::Signals { keyword, signals } => {
                for (name, sorts) in signals {
                    let node = self.tree.add_text(parent, &word(*keyword), *name);
                    self.leaves(node, "sort", sorts.iter().map(|sort| sort.name));
                }
            }
            Definition::SignalList { name, members } => {
                let node = self.tree.add_text(parent, "signallist", *name);
                self.members(node, members);
            }
            Definition::Link { keyword, name, directions } => {
                let link = self.tree.add_text(parent, &word(*keyword), *name);
                for direction in directions {
                    let node = self.tree.add_text(link, "from", direction.from.span);
                    self.leaves(node, "to", [direction.to.span]);
                    self.members(node, &direction.signals);
                }
            }
            Definition::Connect { channel, routes } => {
                let node = self.tree.add_text(parent, "connect", *channel);
                self.leaves(node, "signalroute", routes.iter().copied());
            }
            Definition::Sort(sort) => self.sort(parent, sort),
            Definition::Synonyms(synonyms) => {
                for (name, sort, value) in synonyms {
                    let node = self.tree.add_text(parent, "synonym", *name);
                    self.leaves(node, "sort", sort.iter().map(|sort| sort.name));
                    self.expression(node, *value);
                }
            }
            Definition::Variables { groups, .. } => self.groups(parent, "variables", groups),
            Definition::Remote { keyword, groups } => self.groups(parent, &word(*keyword), groups),
            Definition::Unsupported(span, _) => self.leaves(parent, "unsupported", [*span]),
            Definition::Error => _ = self.tree.branch(parent, "error"),
        }
    }

    fn unit(&mut self, parent: NodeId, unit: &Unit) {
        let node = self.tree.add_text(parent, &word(unit.kind), unit.path.name);
        let instances = unit.instances.unwrap_or_default();
        for (kind, count) in [("initial", instances.initial), ("maximum", instances.most)] {
            count.into_iter().for_each(|count| _ = self.operation(node, kind, [count]));
        }
        self.groups(node, "parameters", &unit.parameters);
        self.ast[unit.definitions].iter().for_each(|definition| self.definition(node, definition));
        if let Some((keyword, transition)) = unit.start {
            let start = self.tree.add(node, "start", keyword);
            self.transition(start, transition);
        }
        for state in &self.ast[unit.states] {
            let own = self.tree.add(
                node,
                if state.is_all { "all-states" } else { "state" },
                state.keyword,
            );
            self.leaves(
                own,
                if state.is_all { "except" } else { "name" },
                state.names.iter().copied(),
            );
            self.ast[state.parts].iter().for_each(|part| self.part(own, part));
        }
    }

    fn sort(&mut self, parent: NodeId, sort: &SortDefinition) {
        let node = self.tree.add_text(
            parent,
            if matches!(sort.form, SortForm::Syntype(_)) { "syntype" } else { "newtype" },
            sort.name,
        );
        match &sort.form {
            SortForm::Literals(literals) => self.leaves(node, "literal", literals.iter().copied()),
            SortForm::Struct(groups) => self.groups(node, "fields", groups),
            SortForm::Generated { generator, arguments, element } => {
                let own = self.tree.add_text(node, "generator", *generator);
                self.expressions(own, arguments.iter().copied());
                self.leaves(own, "sort", element.iter().map(|it| it.name));
            }
            SortForm::Syntype(base) => self.leaves(node, "sort", [base.name]),
        }
        sort.default.into_iter().for_each(|value| _ = self.operation(node, "default", [value]));
        self.ranges(node, &sort.constants);
    }

    fn groups(&mut self, parent: NodeId, kind: &str, groups: &[Group]) {
        for group in groups {
            let node =
                self.tree.branch(parent, if group.is_in_out { "in-out-parameters" } else { kind });
            self.leaves(node, "name", group.names.iter().map(|it| it.name));
            self.leaves(node, "sort", [group.sort.name]);
            self.expressions(node, group.initial);
        }
    }

    fn members(&mut self, parent: NodeId, members: &[Member]) {
        members.iter().for_each(|it| {
            self.leaves(parent, if it.is_list { "signallist" } else { "signal" }, [it.path.name])
        });
    }

    fn ranges(&mut self, parent: NodeId, ranges: &[Range]) {
        for range in ranges {
            match *range {
                Range::Between(low, high) => self.operation(parent, "between", [low, high]),
                Range::Compared(operator, value) => {
                    self.operation(parent, &format!("is {}", operator.describe().terminal), [value])
                }
            };
        }
    }

    fn part(&mut self, parent: NodeId, part: &Part) {
        let kind = match part.trigger {
            Trigger::Input { is_priority: true, .. } => "priority-input",
            Trigger::Input { .. } => "input",
            Trigger::Save(_) => "save",
            Trigger::Spontaneous => "spontaneous",
            Trigger::Continuous { .. } => "continuous",
        };
        let node = self.tree.add(parent, kind, part.keyword);
        match &part.trigger {
            Trigger::Input { stimuli, .. } => {
                stimuli.iter().for_each(|it| self.call(node, "signal", it))
            }
            Trigger::Save(members) => self.members(node, members),
            Trigger::Continuous { priority } => {
                self.leaves(node, "priority", priority.map(|it| self.ast[it].span))
            }
            Trigger::Spontaneous => {}
        }
        part.condition
            .into_iter()
            .for_each(|condition| _ = self.operation(node, "provided", [condition]));
        self.transition(node, part.transition);
    }

    fn transition(&mut self, parent: NodeId, transition: Transition) {
        self.ast[transition].iter().for_each(|action| self.action(parent, action));
    }

    fn action(&mut self, parent: NodeId, Action { label, kind, span }: &Action) {
        self.leaves(parent, "label", *label);
        match kind {
            ActionKind::Assign(all) => all
                .iter()
                .for_each(|&(target, value)| _ = self.operation(parent, "assign", [target, value])),
            ActionKind::Informal(texts) => self.leaves(parent, "informal", texts.iter().copied()),
            ActionKind::Output { is_priority, signals, to, via } => {
                let node = self.tree.add(
                    parent,
                    if *is_priority { "priority-output" } else { "output" },
                    *span,
                );
                signals.iter().for_each(|signal| self.call(node, "signal", signal));
                match *to {
                    Destination::Instance(instance) => _ = self.operation(node, "to", [instance]),
                    Destination::Environment => _ = self.tree.branch(node, "to-env"),
                    Destination::Implicit => {}
                }
                self.leaves(node, "via", via.iter().copied());
            }
            ActionKind::Create(call) => self.call(parent, "create", call),
            ActionKind::Call(call) => self.call(parent, "call", call),
            ActionKind::Export(variables) => {
                self.leaves(parent, "export", variables.iter().map(|it| it.name))
            }
            ActionKind::Set(settings) => {
                for (time, timer) in settings {
                    let node = self.operation(parent, "set", [*time]);
                    self.call(node, "timer", timer);
                }
            }
            ActionKind::Reset(timers) => {
                timers.iter().for_each(|timer| self.call(parent, "reset", timer))
            }
            ActionKind::Decision { question, answers, otherwise } => {
                let decision = self.operation(parent, "decision", *question);
                let answers = answers.iter().map(|(ranges, body)| ("answer", &ranges[..], *body));
                for (kind, ranges, body) in
                    answers.chain(otherwise.map(|body| ("else", &[][..], body)))
                {
                    let node = self.tree.branch(decision, kind);
                    self.ranges(node, ranges);
                    self.transition(node, body);
                }
            }
            ActionKind::Read(target) => _ = self.operation(parent, "read", [*target]),
            ActionKind::Write { value, ends_line } => {
                _ = self.operation(
                    parent,
                    if *ends_line { "write-line" } else { "write" },
                    [*value],
                )
            }
            ActionKind::Join(label) => self.leaves(parent, "join", [*label]),
            ActionKind::NextState(Some(state)) => self.leaves(parent, "nextstate", [*state]),
            ActionKind::NextState(None) => _ = self.tree.add(parent, "same-state", *span),
            ActionKind::Return => _ = self.tree.add(parent, "return", *span),
            ActionKind::Stop => _ = self.tree.add(parent, "stop", *span),
            ActionKind::Error => _ = self.tree.add(parent, "error", *span),
        }
    }

    fn call(&mut self, parent: NodeId, kind: &str, call: &Call) {
        let node = self.tree.add_text(parent, kind, call.path.name);
        for argument in &call.arguments {
            match *argument {
                Some(argument) => self.expression(node, argument),
                None => _ = self.tree.branch(node, "omitted"),
            }
        }
    }

    fn expression(&mut self, parent: NodeId, id: ExprId) {
        let expression = &self.ast[id];
        match &expression.kind {
            ExprKind::Token(_) => self.leaves(parent, "literal", [expression.span]),
            ExprKind::Name(path) => self.leaves(parent, "name", [path.name]),
            ExprKind::Selection { base, selectors } => {
                let node = self.operation(parent, "selection", [*base]);
                for selector in selectors {
                    match selector {
                        Selector::Arguments(arguments) => {
                            _ = self.operation(node, "arguments", arguments.iter().copied())
                        }
                        Selector::Field(field) => self.leaves(node, "field", [*field]),
                    }
                }
            }
            ExprKind::Unary { operator, operand } => {
                let node = self.tree.add_text(parent, "unary", operator.span);
                self.expression(node, *operand);
            }
            ExprKind::Chain(chain) => {
                for (parent, operand) in
                    self.tree.add_chain(parent, chain.first, &self.ast[chain.links])
                {
                    self.expression(parent, operand);
                }
            }
            ExprKind::Conditional(parts) => _ = self.operation(parent, "if", *parts),
            ExprKind::Struct(values) => {
                _ = self.operation(parent, "struct", values.iter().copied())
            }
            ExprKind::Any(sort) => self.leaves(parent, "any", [sort.name]),
            ExprKind::Active(timer) => self.call(parent, "active", timer),
            ExprKind::Remote { keyword, path, instance } => {
                let node = self.tree.add_text(parent, &word(*keyword), path.name);
                self.expressions(node, *instance);
            }
            ExprKind::Error => _ = self.tree.add(parent, "error", expression.span),
        }
    }

    fn expressions(&mut self, parent: NodeId, expressions: impl IntoIterator<Item = ExprId>) {
        expressions.into_iter().for_each(|expression| self.expression(parent, expression));
    }

    fn operation(
        &mut self,
        parent: NodeId,
        kind: &str,
        operands: impl IntoIterator<Item = ExprId>,
    ) -> NodeId {
        let node = self.tree.branch(parent, kind);
        self.expressions(node, operands);
        node
    }

    fn leaves(&mut self, parent: NodeId, kind: &str, texts: impl IntoIterator<Item = Span>) {
        texts.into_iter().for_each(|text| _ = self.tree.add_text(parent, kind, text));
    }
}
