//! Channels, signal routes and their connections, and who can receive each `OUTPUT` along them.

use std::collections::{BTreeSet, HashMap, HashSet};

use indexmap::{IndexMap, IndexSet};
use pl1_core::{Span, Text, Token};

use super::scopes::{Class, ScopeId};
use super::{Checker, Lazy};
use crate::ast::{Definition, Destination, Direction, Member};
use crate::errors::SdlError;
use crate::lexer::Kind;
use crate::model::{DeliveryId, Receiver, SignalId};

/// A channel or a route, by its place among the definitions.
type Link = usize;
/// Along which link a signal can go, to where, and where that is written.
type Hop = (Link, End, Span);

/// One end of a link. `Border` is `ENV`, as seen from inside that system or block.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum End {
    Unit(ScopeId),
    Border(ScopeId),
}

/// What decides who can receive an `OUTPUT`.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Order {
    process: ScopeId,
    signal: SignalId,
    addressee: Addressee,
    via: Vec<Link>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Addressee {
    Whoever,
    Instance,
    Environment,
}

#[derive(Default)]
pub(super) struct Network {
    /// Where a signal can go from an end.
    hops: IndexMap<(End, SignalId), Vec<Hop>>,
    ends: HashMap<Link, [End; 2]>,
    /// Pairs of a channel and a route.
    connections: HashSet<(Link, Link)>,
    /// The blocks that have routes of their own.
    routed: HashSet<ScopeId>,
    /// The processes of a block that have an `INPUT` of a signal.
    takers: HashMap<(ScopeId, SignalId), BTreeSet<ScopeId>>,
    /// Each delivery of the system, with the first `OUTPUT` that needs it.
    orders: IndexMap<Order, Span>,
    is_broken: bool,
}

impl Network {
    fn hops(&self, from: End, signal: SignalId) -> impl Iterator<Item = (Link, End)> {
        self.hops.get(&(from, signal)).into_iter().flatten().map(|&(link, to, _)| (link, to))
    }
}

impl Checker<'_, '_> {
    pub(super) fn paths(&mut self) {
        let errors = |this: &Self| this.context.diagnostics.count(pl1_core::Severity::Error);
        let (definitions, before) = (self.definitions.clone(), errors(self));
        (0..self.lists.len()).for_each(|index| _ = self.signal_list(index, Span::default()));
        for (link, &(scope, definition)) in definitions.iter().enumerate() {
            self.scope = scope;
            if let Definition::Link { name, directions, .. } = definition {
                self.link(link, *name, directions);
            }
        }
        for (scope, definition) in definitions {
            self.scope = scope;
            if let Definition::Connect { channel, routes } = definition {
                self.connect(*channel, routes);
            }
        }
        self.network.is_broken = errors(self) > before;
    }

    /// The signals that `members` name, each with the member that names it.
    pub(super) fn members(&mut self, members: &[Member]) -> Vec<(SignalId, Span)> {
        let mut signals = IndexMap::new();
        for Member { path, is_list } in members {
            let named = match is_list {
                true => self
                    .resolve(Class::SignalList, path)
                    .and_then(|index| self.signal_list(index, path.name)),
                false => self.resolve(Class::Signal, path).map(|index| vec![SignalId(index)]),
            };
            signals.extend(named.into_iter().flatten().map(|signal| (signal, path.name)));
        }
        signals.into_iter().collect()
    }

    fn signal_list(&mut self, index: usize, mention: Span) -> Option<Vec<SignalId>> {
        if let Lazy::Waiting(scope, members) = self.lists[index] {
            self.lists[index] = Lazy::UnderWay;
            let signals =
                self.detour(scope, mention, |this| this.members(members)).unwrap_or_default();
            self.lists[index] = Lazy::Done(signals.into_iter().map(|(signal, _)| signal).collect());
        }
        let Lazy::Done(signals) = &self.lists[index] else { return self.circular(mention) };
        let is_affordable = self.afford(signals.len(), mention);
        match &self.lists[index] {
            Lazy::Done(signals) if is_affordable => Some(signals.clone()),
            _ => None,
        }
    }

    fn end(&mut self, token: Token<Kind>) -> Option<End> {
        let class = if self.scope == ScopeId::SYSTEM { Class::Block } else { Class::Process };
        match token.kind {
            Kind::ENV => Some(End::Border(self.scope)),
            _ => self.resolve_name(class, token.span).map(|index| End::Unit(ScopeId(index))),
        }
    }

    fn link(&mut self, link: Link, name: Span, directions: &[Direction]) {
        self.network.routed.insert(self.scope);
        for direction in directions {
            let (from, to, signals) = (
                self.end(direction.from),
                self.end(direction.to),
                self.members(&direction.signals),
            );
            let (Some(from), Some(to)) = (from, to) else { continue };
            let first = *self.network.ends.entry(link).or_insert([from, to]);
            let is_inside = |end| matches!(end, End::Unit(unit) if self.scopes[unit].parent == Some(self.scope));
            let is_loop = from == to && (self.scope == ScopeId::SYSTEM || !is_inside(from));
            if is_loop
                || (first != [from, to] && first != [to, from])
                || [from, to].iter().any(|&it| it != End::Border(self.scope) && !is_inside(it))
            {
                self.report(
                    direction.from.span.to(direction.to.span),
                    SdlError::BadEnds(self.quote(name)),
                );
                self.network.ends.remove(&link);
                return;
            }
            for (signal, span) in signals {
                self.network.hops.entry((from, signal)).or_default().push((link, to, span));
            }
        }
    }

    fn connect(&mut self, channel: Span, routes: &[Span]) {
        let block = self.scope;
        let mut reaching = |name: Span, end: End, within: ScopeId| {
            self.scope = within;
            let link = self.resolve_name(Class::Link, name)?;
            if !self.network.ends.get(&link)?.contains(&end) {
                self.report(
                    name,
                    SdlError::BadConnection {
                        link: self.quote(name),
                        block: self.quote(self.scopes[block].name),
                    },
                );
            }
            Some(link)
        };
        let channel = reaching(channel, End::Unit(block), ScopeId::SYSTEM);
        let routes: Vec<Link> =
            routes.iter().filter_map(|&route| reaching(route, End::Border(block), block)).collect();
        self.network
            .connections
            .extend(routes.into_iter().filter_map(|route| Some((channel?, route))));
    }

    /// The process, or the environment, that the current scope belongs to.
    fn process(&self) -> ScopeId {
        self.scopes
            .outwards(self.scope)
            .find(|&it| self.scopes[it].kind != Kind::PROCEDURE)
            .unwrap_or(self.scope)
    }

    pub(super) fn note_inputs(&mut self, signals: impl Iterator<Item = SignalId>) {
        let process = self.process();
        let block = self.scopes[process].parent.unwrap_or(process);
        signals.for_each(|signal| {
            _ = self.network.takers.entry((block, signal)).or_default().insert(process)
        });
    }

    /// Its receivers are worked out once every `INPUT` is known.
    pub(super) fn order_delivery(
        &mut self,
        signal: SignalId,
        span: Span,
        to: Destination,
        via: Vec<Link>,
    ) -> DeliveryId {
        let addressee = match to {
            Destination::Implicit => Addressee::Whoever,
            Destination::Instance(_) => Addressee::Instance,
            Destination::Environment => Addressee::Environment,
        };
        self.afford(via.len(), span);
        let order = Order { process: self.process(), signal, addressee, via };
        let entry = self.network.orders.entry(order);
        let id = DeliveryId(entry.index());
        entry.or_insert(span);
        id
    }

    pub(super) fn deliver(&mut self) {
        // A missing piece would be reported again at each `OUTPUT` that needs it.
        if self.network.is_broken || self.context.diagnostics.has_errors() {
            return;
        }
        for (order, span) in std::mem::take(&mut self.network.orders) {
            let (receivers, work) = self.receivers(&order);
            if !self.afford(work, span) {
                return;
            }
            if receivers.is_empty() && order.addressee == Addressee::Whoever {
                let (signal, from) =
                    (self.quote(span), self.quote(self.scopes[order.process].name));
                self.report(span, SdlError::NoPath { signal, from });
            }
            DeliveryId::add(&mut self.system, receivers);
        }
        if !self.context.diagnostics.has_errors() {
            self.warn_of_dead_ends();
        }
    }

    fn receiver(&self, end: End) -> Receiver {
        let environment = || {
            self.scopes[ScopeId::SYSTEM]
                .symbols
                .get(&(Class::Process, super::Key::of("environment")))
        };
        let scope = match end {
            End::Unit(process) => Some(process),
            End::Border(_) => environment().map(|symbol| ScopeId(symbol.index)),
        };
        scope.and_then(|scope| self.scopes[scope].unit).map_or(Receiver::Outside, Receiver::Unit)
    }

    /// The processes that the routes which a block does not write would take a signal to.
    fn implied(&self, block: ScopeId, order: &Order) -> Vec<End> {
        if order.addressee == Addressee::Whoever {
            return self
                .network
                .takers
                .get(&(block, order.signal))
                .into_iter()
                .flatten()
                .map(|&it| End::Unit(it))
                .collect();
        }
        let processes =
            self.scopes[block].symbols.iter().filter(|((class, _), _)| *class == Class::Process);
        processes.map(|(_, symbol)| End::Unit(ScopeId(symbol.index))).collect()
    }

    /// Also how many hops were tried.
    fn receivers(&self, order: &Order) -> (Vec<Receiver>, usize) {
        let (network, signal, outside) =
            (&self.network, order.signal, End::Border(ScopeId::SYSTEM));
        if order.addressee == Addressee::Environment {
            return (vec![self.receiver(outside)], 1);
        }
        let block = self.scopes[order.process].parent.unwrap_or(ScopeId::SYSTEM);
        let is_allowed = |link| order.via.is_empty() || order.via.contains(&link);
        let own_border = if block == ScopeId::SYSTEM { outside } else { End::Unit(block) };
        let (mut ends, mut channels, mut work) = (Vec::new(), IndexSet::new(), 0);
        if block == ScopeId::SYSTEM || !network.routed.contains(&block) {
            channels.extend(
                network.hops(own_border, signal).filter(|&(channel, _)| is_allowed(channel)),
            );
            if block != ScopeId::SYSTEM && order.via.is_empty() {
                ends.extend(
                    self.implied(block, order)
                        .into_iter()
                        .filter(|&it| it != End::Unit(order.process)),
                );
            }
        }
        for (route, to) in network.hops(End::Unit(order.process), signal) {
            match to {
                End::Unit(_) => ends.extend(is_allowed(route).then_some(to)),
                End::Border(_) => {
                    channels.extend(network.hops(own_border, signal).inspect(|_| work += 1).filter(
                        |&(channel, _)| {
                            network.connections.contains(&(channel, route))
                                && (is_allowed(route) || is_allowed(channel))
                        },
                    ))
                }
            }
        }
        for (channel, to) in channels {
            match to {
                End::Unit(block) if network.routed.contains(&block) => {
                    let routes = network.hops(End::Border(block), signal).inspect(|_| work += 1);
                    ends.extend(
                        routes
                            .filter(|&(route, _)| network.connections.contains(&(channel, route)))
                            .map(|(_, to)| to),
                    );
                }
                End::Unit(block) => ends.extend(self.implied(block, order)),
                End::Border(_) => ends.push(to),
            }
        }
        // A process needs no route to its own kind.
        let takes_it = network
            .takers
            .get(&(block, signal))
            .is_some_and(|takers| takers.contains(&order.process));
        if order.addressee == Addressee::Instance
            || (ends.is_empty() && takes_it && order.via.is_empty())
        {
            ends.push(End::Unit(order.process));
        }
        let receivers: BTreeSet<Receiver> = ends.iter().map(|&end| self.receiver(end)).collect();
        (receivers.into_iter().collect(), work + ends.len())
    }

    /// Where a channel and the routes that are connected to it disagree on a signal.
    fn warn_of_dead_ends(&mut self) {
        let network = std::mem::take(&mut self.network);
        for (&(_, signal), hops) in &network.hops {
            for &(link, to, span) in hops {
                let (onward, pair): (End, fn(Link, Link) -> _) = match to {
                    End::Border(block) if block != ScopeId::SYSTEM => {
                        (End::Unit(block), |route, channel| (channel, route))
                    }
                    End::Unit(block) if network.routed.contains(&block) => {
                        (End::Border(block), |channel, route| (channel, route))
                    }
                    _ => continue,
                };
                let goes_on = network.hops(onward, signal).any(|(next, _)| {
                    !self.afford(1, span) || network.connections.contains(&pair(link, next))
                });
                if let (false, Definition::Link { name, .. }) = (goes_on, self.definitions[link].1)
                {
                    self.report(
                        span,
                        SdlError::DeadEnd {
                            signal: Text::code(&self.system[signal].name),
                            along: self.quote(*name),
                        },
                    );
                }
            }
        }
    }
}
